package dev.farcall.internal.reflect.subclass;

import dev.farcall.internal.reflect.members.KotlinSupport;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.types.Access;
import dev.farcall.internal.reflect.types.Types;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/**
 * One inherited method as source sees it. Generics and covariant results can give it several
 * compiled forms, and an override replaces them all, as javac's bridges would.
 */
public final class Slot {
  /** Its nearest declaration. */
  final Method method;

  /** As source declares it, seen through the subclass. */
  public final Signature signature;

  /** The forms that can be overridden, by descriptor. */
  final Map<String, Method> forms = new LinkedHashMap<>();

  /** Whether the runtime has no code to run for it. */
  boolean isAbstract;

  boolean isFinal;

  /** Where Kotlin put the body of an interface's method that is abstract only to the JVM. */
  final Method kotlinBody;

  Slot(Signature compiled, KotlinSupport.View kotlin) {
    this.method = (Method) compiled.member;
    this.signature = kotlin == null ? compiled : kotlin.asWritten(compiled);
    this.kotlinBody = kotlin == null ? null : kotlin.bodyOf(method);
  }

  /** Whether a subclass must supply it. */
  public boolean isRequired() {
    return isAbstract && kotlinBody == null;
  }

  boolean isProtected() {
    return Modifier.isProtected(method.getModifiers());
  }

  boolean isInherited() {
    return isProtected() || Modifier.isPublic(method.getModifiers());
  }

  boolean isOverridable() {
    return isInherited() && !isFinal && !Access.isStatic(method);
  }

  /** Whether a key such as {@code read(byte[], int, int)} means it. Packages may be left out. */
  boolean hasParameters(String list) {
    String written = list.replace(" ", "").replace("...", "[]").replace('$', '.');
    StringJoiner pattern = new StringJoiner(",", "\\(", "\\)");
    for (Class<?> parameter : signature.erased) {
      String name = Types.name(parameter).replace('$', '.');
      int dot = name.lastIndexOf('.') + 1;
      pattern.add(
          "(" + Pattern.quote(name.substring(0, dot)) + ")?" + Pattern.quote(name.substring(dot)));
    }
    return written.matches(pattern.toString());
  }
}
