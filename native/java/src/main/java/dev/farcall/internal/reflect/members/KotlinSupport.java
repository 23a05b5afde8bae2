package dev.farcall.internal.reflect.members;

import dev.farcall.internal.platform.Reflective;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.wire.Failure;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * All that the executor asks about Kotlin. The implementation is found by name on first use, so no
 * other package depends on it, and an app without Kotlin never loads it.
 */
public interface KotlinSupport {
  KotlinSupport INSTANCE =
      (KotlinSupport) Reflective.create("dev.farcall.internal.reflect.kotlin.Kotlin");

  /** Null if Kotlin wrote none of the class's supertypes. */
  View view(Members members);

  /** Whether an object is a future of kotlinx.coroutines, whose {@code await} suspends. */
  boolean isDeferred(Object object);

  /**
   * Prepares to collect a {@code Flow}.
   *
   * @param emit takes an item, waiting for room if it must; false means that it wants no more
   * @param end hears the failure, or null
   */
  Collector collector(Object flow, Predicate<Object> emit, Consumer<Failure> end);

  /** Collects one flow. */
  interface Collector {
    /** Runs the flow on this thread until it first emits or suspends, and so subscribes at once. */
    void collect();

    /** Cancels the collecting coroutine, so that the flow's own clean-up runs. */
    void cancel();
  }

  /** A class as Kotlin source sees it, where that differs from what Java sees. */
  interface View {
    /** Every way to call the methods of one name. */
    List<Signature> methods(String name, List<Signature> compiled);

    /** Every way to call the constructors. */
    List<Signature> constructors(List<Signature> compiled);

    /** The class's {@code own} static methods with those of its object or companion; or null. */
    Overloads statics(String name, Overloads own);

    /** What can be called on the class only because its object or companion has it. */
    List<Signature> borrowedStatics();

    /** A compiled method as source declares it. */
    Signature asWritten(Signature compiled);

    /** The body of an interface's method that is abstract only to the JVM, or null. */
    Method bodyOf(Method method);

    /** Runs what {@link #bodyOf} gave. */
    Object callBody(Method body, Object receiver, Object[] args)
        throws ReflectiveOperationException;

    /** The properties of an instance or of the class itself, by name. */
    Map<String, ? extends Property> properties(boolean onClass);

    /** The name of the property that a method reads or writes, or null. */
    String propertyOf(String method);

    /** Whether the class's name, as an expression, is of this type: its object or companion is. */
    boolean standsFor(Class<?> wanted);

    /** The object or companion that the class's name stands for. */
    Object singleton();

    boolean isCompanion();

    /** Whether source can know it only by its supertypes. */
    boolean isHidden();

    /** Another class through which the same member is reached, or null. */
    Class<?> twin(String member);

    /** The object or companion in which to look for a name that the class lacks, or null. */
    Class<?> holderOf(String name);

    /** Why Java cannot see a function of this name that {@code searched} has; or null. */
    String whyHidden(Class<?> searched, String name);

    /** Replaces the names that JavaBeans would guess with those in source. */
    void rename(Bean bean);

    /** What a snapshot copies. For a data class, that is what filling would take back. */
    Set<String> copied(Object object, Set<String> all) throws ReflectiveOperationException;

    /** Whether it is a lambda, a flow, a job or the like, which stays a handle in a snapshot. */
    boolean isMachinery();

    /** Whether it is filled through a primary constructor, rather than as a bean. */
    boolean canFill();

    /** Builds an object from alternating keys and values. */
    Object fill(Filling filling, Type target, TypedValue[] items)
        throws ReflectiveOperationException;
  }
}
