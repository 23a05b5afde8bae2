package dev.farcall.reflect;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** The answer to the {@code describe} query. */
public final class Descriptions {
  private Descriptions() {}

  public static Map<String, Object> of(Policy policy, Class<?> type) {
    policy.checkKnown(type);
    Members members = Members.of(type);
    Signature functional = members.functionalMethod();
    Map<String, Object> description = new LinkedHashMap<>();
    description.put("name", Types.name(type));
    description.put(
        "kind",
        type.isInterface()
            ? "interface"
            : Enum.class.isAssignableFrom(type) && type != Enum.class ? "enum" : "class");
    description.put("abstract", Modifier.isAbstract(type.getModifiers()) && !type.isArray());
    description.put(
        "supertypes",
        members.supertypes.stream()
            .skip(1)
            .filter(each -> Access.isPublic(each) || Access.isApps(each))
            .map(Types::name)
            .toArray());
    description.put("functional", functional == null ? null : functional.name());
    description.put("nested", Classes.nestedNames(type).toArray());
    description.put("constructors", constructors(policy, members));
    description.put(
        "methods",
        members.allMethods().stream()
            .filter(each -> policy.permits(type, each.name()))
            .map(Descriptions::method)
            .toArray());
    description.put(
        "fields",
        members.allFields().values().stream()
            .filter(each -> policy.permits(type, each.getName()))
            .map(each -> field(each, type))
            .toArray());
    return description;
  }

  private static Object[] constructors(Policy policy, Members members) {
    boolean usable =
        !Modifier.isAbstract(members.type.getModifiers())
            && policy.permits(members.type, Policy.CONSTRUCTOR);
    return members.constructors().sorted().stream()
        .filter(each -> usable)
        .map(each -> withParameters(new LinkedHashMap<>(), each))
        .toArray();
  }

  private static Map<String, Object> method(Signature method) {
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("name", method.name());
    map.put("static", method.isStatic());
    map.put("abstract", method.isAbstract());
    withParameters(map, method).put("returns", Types.name(method.returns));
    return map;
  }

  private static Map<String, Object> withParameters(Map<String, Object> map, Signature signature) {
    map.put("parameters", Arrays.stream(signature.erased).map(Types::name).toArray());
    map.put("variadic", signature.isVariadic);
    return map;
  }

  private static Map<String, Object> field(Field field, Class<?> through) {
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("name", field.getName());
    map.put("static", Access.isStatic(field));
    map.put("final", Modifier.isFinal(field.getModifiers()));
    map.put("type", Types.name(Types.erase(Fields.typeOf(field, through))));
    return map;
  }
}
