package dev.farcall.internal.reflect.convert;

import dev.farcall.internal.reflect.members.Bean;
import dev.farcall.internal.reflect.members.Members;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.types.Access;
import dev.farcall.internal.reflect.types.Declarations;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.reflect.types.Types;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Copies an object's properties into maps and lists. What is neither data nor a model stays itself.
 */
public final class Snapshot {
  private final Scope scope;

  /** The objects being copied, outermost first, to tell a cycle from mere depth. */
  private final Map<Object, Boolean> open = new IdentityHashMap<>();

  private final Deque<String> path = new ArrayDeque<>();

  /** Shared parts are copied at each mention, so a small object can stand for an enormous copy. */
  private long itemsLeft;

  private Snapshot(Scope scope) {
    this.scope = scope;
    this.itemsLeft = scope.limits.messageBytes / 8;
  }

  public static TypedValue of(Scope scope, TypedValue target) throws ReflectiveOperationException {
    return target.value == null
        ? target
        : new Snapshot(scope).copy(target.value, target.type, true);
  }

  private TypedValue copy(Object value, Class<?> declared, boolean isRoot)
      throws ReflectiveOperationException {
    spend(1);
    if (value == null || Results.isScalar(value) || value instanceof Callback) {
      return declared.isPrimitive() ? TypedValue.written(value) : TypedValue.of(value);
    } else if (Types.isUnit(value.getClass())) {
      return TypedValue.NULL;
    }
    boolean isContainer = value instanceof Object[] || Results.isCopied(scope.policy, value);
    if (!isContainer && (value.getClass().isArray() || !isRoot && !isModel(value.getClass()))) {
      return TypedValue.of(value);
    }
    if (open.put(value, true) != null) {
      throw tooMuch("is cyclic: " + where() + " refers to an object that contains it");
    } else if (open.size() > scope.limits.depth) {
      throw tooMuch("is nested more than " + scope.limits.depth + " deep at " + where());
    }
    TypedValue copy = isContainer ? container(value) : properties(value);
    open.remove(value);
    return copy;
  }

  private TypedValue container(Object value) throws ReflectiveOperationException {
    List<TypedValue> items = new ArrayList<>();
    if (value instanceof Map) {
      for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
        items.add(TypedValue.of(entry.getKey()));
        items.add(copy(entry.getValue(), Object.class, false));
      }
      return map(items);
    }
    List<Object> list = new ArrayList<>();
    for (Object item :
        value instanceof Object[] ? Arrays.asList((Object[]) value) : (Collection<?>) value) {
      TypedValue copy = copy(item, Object.class, false);
      items.add(copy);
      list.add(copy.value);
    }
    return TypedValue.built(list, items.toArray(new TypedValue[0]));
  }

  private TypedValue map(List<TypedValue> items) {
    Map<Object, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < items.size(); i += 2) {
      map.put(items.get(i).value, items.get(i + 1).value);
    }
    if (2 * map.size() < items.size()) {
      throw new Failure(Code.BAD_ARGUMENT, "A map at " + where() + " has two equal keys.");
    }
    return TypedValue.built(map, items.toArray(new TypedValue[0]));
  }

  private TypedValue properties(Object object) throws ReflectiveOperationException {
    Class<?> type = object.getClass();
    Bean bean = Bean.of(type);
    Set<String> names = new LinkedHashSet<>();
    if (bean.components == null) {
      names.addAll(bean.fields.keySet());
      names.addAll(bean.getters.keySet());
    } else {
      for (Method accessor : bean.components) {
        names.add(accessor.getName());
      }
    }
    if (Members.of(type).kotlin != null) {
      names = Members.of(type).kotlin.copied(object, names);
    }
    if (names.isEmpty()) {
      scope.policy.checkKnown(type);
    }
    List<TypedValue> items = new ArrayList<>();
    for (String name : names) {
      Signature getter = bean.getter(name);
      if (getter != null || bean.fields.containsKey(name)) {
        scope.policy.check(type, getter == null ? name : getter.name());
        scope.policy.checkProperty(type, name);
        path.addLast(name);
        Field field = bean.fields.get(name);
        items.add(TypedValue.of(name));
        items.add(
            getter == null
                ? copy(Declarations.read(field, object), field.getType(), false)
                : copy(getter.call(object, null), getter.returns, false));
        path.removeLast();
      }
    }
    return map(items);
  }

  /** A record, or a class that is the app's all the way up: not its Thread or its Activity. */
  private static boolean isModel(Class<?> type) {
    if (Members.of(type).kotlin != null && Members.of(type).kotlin.isMachinery()) {
      return false;
    }
    Class<?> base = type;
    while (Access.isApps(base) && !base.isAnonymousClass()) {
      base = base.getSuperclass();
    }
    return type != Object.class && base == Object.class
        || type.getSuperclass() != null
            && type.getSuperclass().getName().equals("java.lang.Record");
  }

  private void spend(int items) {
    itemsLeft -= items;
    if (itemsLeft < 0) {
      throw tooMuch("is too large for a message");
    }
  }

  private String where() {
    return path.isEmpty() ? "an item" : path.stream().collect(Collectors.joining("."));
  }

  private static Failure tooMuch(String fault) {
    return new Failure(
        Code.LIMIT_EXCEEDED,
        "The snapshot " + fault + ". Read the properties that you need one by one.");
  }
}
