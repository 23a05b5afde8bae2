package dev.farcall.internal.reflect.invoke;

import dev.farcall.internal.reflect.members.Bean;
import dev.farcall.internal.reflect.members.Members;
import dev.farcall.internal.reflect.members.Property;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.policy.Classes;
import dev.farcall.internal.reflect.policy.Policy;
import dev.farcall.internal.reflect.policy.Reach;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.types.Access;
import dev.farcall.internal.reflect.types.Types;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The answer to the {@code describe} query. */
public final class Descriptions {
  private final Policy policy;
  private final Reach reach;
  private final Members members;

  /** Null unless they were asked for. */
  private final Details details;

  private Descriptions(Scope scope, Class<?> type, boolean withDetails) {
    this.policy = scope.policy;
    this.reach = scope.reach;
    this.members = Members.of(type);
    this.details = withDetails ? new Details(type) : null;
  }

  public static Map<String, Object> of(Scope scope, Class<?> type, boolean withDetails) {
    scope.policy.checkKnown(type);
    return new Descriptions(scope, type, withDetails).describe(type);
  }

  private Map<String, Object> describe(Class<?> type) {
    Signature functional = members.functionalMethod();
    Map<String, Object> description = new LinkedHashMap<>();
    description.put("name", Types.name(type));
    description.put(
        "kind",
        type.isInterface()
            ? "interface"
            : Enum.class.isAssignableFrom(type) && type != Enum.class ? "enum" : "class");
    description.put("abstract", Modifier.isAbstract(type.getModifiers()) && !type.isArray());
    List<Class<?>> supertypes =
        members.supertypes.stream()
            .skip(1)
            .filter(each -> Access.isPublic(each) || Access.isApps(each))
            .collect(Collectors.toList());
    description.put("supertypes", supertypes.stream().map(Types::name).toArray());
    description.put("functional", functional == null ? null : functional.name());
    description.put("nested", Classes.nestedNames(type, reach).toArray());
    description.put("constructors", constructors());
    List<Signature> methods = reach.allMethods(type);
    Map<String, Map<String, Object>> fields = new TreeMap<>();
    for (Field field : reach.privateFields(type).values()) {
      if (!isOutranked(field)) {
        fields.put(field.getName(), field(field, type));
      }
    }
    for (Field field : members.allFields().values()) {
      if (policy.permits(type, field.getName())) {
        fields.put(field.getName(), field(field, type));
      }
    }
    if (members.kotlin != null) {
      methods.addAll(members.kotlin.borrowedStatics());
      addProperties(fields);
    }
    description.put(
        "methods",
        methods.stream()
            .filter(each -> policy.permits(type, each.name()))
            .map(this::method)
            .toArray());
    description.put("fields", fields.values().toArray());
    if (details != null) {
      description.putAll(details.ofClass(supertypes));
    }
    return description;
  }

  /** Whether a private field's name means a public method, or a property of another type. */
  private boolean isOutranked(Field field) {
    Signature getter = Bean.of(members.type).getter(field.getName());
    return members.hasMethod(field.getName())
        || getter != null && getter.returns != Types.erase(Types.of(field, members.type));
  }

  /** A Kotlin property is read and set as a field is. One name has one entry, static if it can. */
  private void addProperties(Map<String, Map<String, Object>> fields) {
    for (boolean isStatic : new boolean[] {false, true}) {
      for (Property each : members.kotlin.properties(isStatic).values()) {
        if (policy.permits(members.type, each.getter.name())) {
          fields.put(
              each.name, field(each.name, isStatic, each.setter == null, each.getter.returns));
        }
      }
    }
  }

  private Object[] constructors() {
    boolean usable =
        !Modifier.isAbstract(members.type.getModifiers())
            && policy.permits(members.type, Policy.CONSTRUCTOR);
    return reach.constructors(members.type).sorted().stream()
        .filter(each -> usable)
        .map(each -> withParameters(new LinkedHashMap<>(), each))
        .toArray();
  }

  private Map<String, Object> method(Signature method) {
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("name", method.name());
    map.put("static", method.isStatic());
    map.put("abstract", method.isAbstract());
    withParameters(map, method)
        .put("returns", Types.isUnit(method.returns) ? "void" : Types.name(method.returns));
    return map;
  }

  private Map<String, Object> withParameters(Map<String, Object> map, Signature signature) {
    map.put("parameters", Arrays.stream(signature.erased).map(Types::name).toArray());
    map.put("variadic", signature.isVariadic);
    if (details != null) {
      map.putAll(details.of(signature));
    }
    return map;
  }

  private Map<String, Object> field(Field field, Class<?> through) {
    Map<String, Object> map =
        field(
            field.getName(),
            Access.isStatic(field),
            Modifier.isFinal(field.getModifiers()),
            Types.erase(Types.of(field, through)));
    if (details != null) {
      map.putAll(details.of(field));
    }
    return map;
  }

  private static Map<String, Object> field(
      String name, boolean isStatic, boolean isFinal, Class<?> type) {
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("name", name);
    map.put("static", isStatic);
    map.put("final", isFinal);
    map.put("type", Types.name(type));
    return map;
  }
}
