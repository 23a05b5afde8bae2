package dev.farcall.internal.reflect.members;

import dev.farcall.internal.reflect.types.Access;
import dev.farcall.internal.reflect.types.Declarations;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.reflect.types.Types;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.MalformedParameterizedTypeException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.StringJoiner;

/** A method or constructor as seen through one type, which may bind its type variables. */
public class Signature {
  public final Member member;
  public final Type[] parameters;
  public final Class<?>[] erased;
  public final boolean isVariadic;
  public final Class<?> returns;
  public final Type genericReturn;

  public Signature(Method method, Type context) {
    this(method, method, context);
  }

  /** The types of {@code declaration}, with calls going through {@code callable}. */
  Signature(Method declaration, Method callable, Type context) {
    member = callable;
    isVariadic = declaration.isVarArgs();
    parameters = parametersOf(declaration, declaration.getParameterTypes(), context);
    erased = erase(parameters);
    genericReturn = returnOf(declaration, context);
    returns = Types.erase(genericReturn);
  }

  public Signature(Constructor<?> constructor, Type context) {
    member = constructor;
    isVariadic = constructor.isVarArgs();
    parameters = parametersOf(constructor, constructor.getParameterTypes(), context);
    erased = erase(parameters);
    returns = Declarations.owner(constructor);
    genericReturn = returns;
  }

  /** Another way to call {@code base}, which a subclass translates. */
  public Signature(Signature base, Type[] parameters, boolean isVariadic, Type genericReturn) {
    this.member = base.member;
    this.parameters = parameters;
    this.erased = erase(parameters);
    this.isVariadic = isVariadic;
    this.genericReturn = genericReturn;
    this.returns = Types.erase(genericReturn);
  }

  public String name() {
    return member.getName();
  }

  public boolean isVoid() {
    return returns == void.class || returns == Void.class || Types.isUnit(returns);
  }

  /** Whether a parameter is declared as an exception, as in {@code whenComplete}. */
  public boolean takesError(int index) {
    return Throwable.class.isAssignableFrom(erased[index]);
  }

  /** Zero, false or null: what a callback with nothing to say returns. */
  public Object nothing() {
    return isVoid() ? null : zero(returns);
  }

  public static Object zero(Class<?> type) {
    return Array.get(Array.newInstance(type, 1), 0);
  }

  public boolean isStatic() {
    return Access.isStatic(member);
  }

  /** Whether an implementation must supply it. Every object has Object's methods already. */
  public boolean isAbstract() {
    return Modifier.isAbstract(member.getModifiers()) && !isObjects();
  }

  boolean isObjects() {
    return erased.length == 0
        ? name().equals("hashCode") || name().equals("toString")
        : erased.length == 1 && erased[0] == Object.class && name().equals("equals");
  }

  /** The type that takes an argument. With {@code spread}, the last takes all that remain. */
  public Type parameter(int index, boolean spread) {
    int last = parameters.length - 1;
    return spread && index >= last ? Types.component(parameters[last]) : parameters[index];
  }

  /** What native code passed to a callback for this method, with the types that it declares. */
  public TypedValue[] arguments(Object[] passed) {
    TypedValue[] arguments = new TypedValue[passed.length];
    for (int i = 0; i < passed.length; i++) {
      arguments[i] = TypedValue.declared(passed[i], parameters[i]);
    }
    return arguments;
  }

  public Object call(Object receiver, Object[] arguments) throws ReflectiveOperationException {
    return Declarations.call(member, receiver, arguments);
  }

  /** What {@link #call} gave, as a step's result. */
  public TypedValue result(Object returned) {
    return TypedValue.declared(returned, genericReturn);
  }

  /** This method with the types that {@code declared} gives to its declaration there. */
  public Signature through(Method declaration, Type declared) {
    return new Signature(declaration, (Method) member, declared);
  }

  /** Whether it takes just the parameters that the class file declares. */
  public boolean isAsCompiled() {
    return !(member instanceof Method)
        || ((Method) member).getParameterTypes().length == erased.length;
  }

  /** The parameter list as in source, such as {@code (java.lang.String, int...)}. */
  public String parameterList() {
    StringJoiner list = new StringJoiner(", ", "(", ")");
    for (int i = 0; i < erased.length; i++) {
      boolean dots = isVariadic && i == erased.length - 1;
      list.add(dots ? Types.name(erased[i].getComponentType()) + "..." : Types.name(erased[i]));
    }
    return list.toString();
  }

  @Override
  public String toString() {
    String owner = Types.name(Declarations.owner(member));
    return (member instanceof Method ? owner + "." + member.getName() : "new " + owner)
        + parameterList();
  }

  private static Type[] parametersOf(Member member, Class<?>[] erased, Type context) {
    Type[] generic;
    try {
      generic =
          member instanceof Method
              ? ((Method) member).getGenericParameterTypes()
              : ((Constructor<?>) member).getGenericParameterTypes();
    } catch (TypeNotPresentException | MalformedParameterizedTypeException | LinkageError broken) {
      generic = erased;
    }
    // An inner class's constructor begins with the outer object, which its generic form leaves out.
    int hidden = erased.length - generic.length;
    Type[] resolved = new Type[erased.length];
    for (int i = 0; i < erased.length; i++) {
      resolved[i] = i < hidden ? erased[i] : Types.resolve(generic[i - hidden], erased[i], context);
    }
    return resolved;
  }

  private static Type returnOf(Method method, Type context) {
    try {
      return Types.resolve(method.getGenericReturnType(), method.getReturnType(), context);
    } catch (TypeNotPresentException | MalformedParameterizedTypeException | LinkageError broken) {
      return method.getReturnType();
    }
  }

  private static Class<?>[] erase(Type[] types) {
    Class<?>[] classes = new Class<?>[types.length];
    for (int i = 0; i < types.length; i++) {
      classes[i] = Types.erase(types[i]);
    }
    return classes;
  }
}
