package dev.farcall.internal.reflect.kotlin;

import dev.farcall.internal.reflect.members.Bean;
import dev.farcall.internal.reflect.members.Filling;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.types.Access;
import dev.farcall.internal.reflect.types.Declarations;
import dev.farcall.internal.reflect.types.Literal;
import dev.farcall.internal.reflect.types.Mismatch;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.reflect.types.Types;
import java.lang.reflect.Constructor;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Builds a Kotlin object from a map: by its primary constructor, then by its other properties. */
final class KotlinFiller {
  private static final int TYPE_ARGUMENT = 2;
  private static final int TYPE_IS_NULLABLE = 3;
  private static final int TYPE_FLEXIBLE_BOUND = 5;
  private static final int ARGUMENT_TYPE = 2;

  private final Filling filling;
  private final Type target;
  private final Class<?> type;
  private final KotlinMetadata metadata;
  private final KotlinFunction primary;

  KotlinFiller(Filling filling, Type target) {
    this.filling = filling;
    this.target = target;
    this.type = Types.erase(target);
    this.metadata = KotlinMetadata.of(type);
    this.primary = metadata.primaryConstructor();
  }

  static boolean canFill(Class<?> type) {
    KotlinMetadata metadata = KotlinMetadata.of(type);
    if (metadata.kind == KotlinMetadata.Kind.OBJECT
        || metadata.kind == KotlinMetadata.Kind.COMPANION) {
      throw new Mismatch(
          Types.name(type)
              + " is an object, so there cannot be a second. Set its properties instead");
    }
    return metadata.primaryConstructor() != null
        && !Modifier.isAbstract(type.getModifiers())
        && !type.isEnum();
  }

  Object fill(TypedValue[] items) throws ReflectiveOperationException {
    Signature constructor = constructor();
    List<String> names =
        primary.parameters.stream().map(each -> each.name).collect(Collectors.toList());
    Set<String> known = settable();
    known.addAll(names);
    Object[] arguments = new Object[names.size()];
    BitSet omitted = new BitSet();
    omitted.set(0, arguments.length);
    List<Integer> others = new ArrayList<>();
    for (int i = 0; i < items.length; i += 2) {
      try {
        int index = names.indexOf(filling.key(items[i], known));
        if (index < 0) {
          others.add(i);
        } else {
          checkNulls(items[i + 1], primary.parameters.get(index).type);
          arguments[index] = filling.convert(items[i + 1], constructor.parameters[index]);
          omitted.clear(index);
        }
      } catch (Mismatch mismatch) {
        throw mismatch.inKey(items[i]);
      }
    }
    Object object = construct(constructor, arguments, omitted);
    for (int i : others) {
      try {
        filling.write(object, (String) items[i].value, items[i + 1]);
      } catch (Mismatch mismatch) {
        throw mismatch.inKey(items[i]);
      }
    }
    return object;
  }

  /** A parameter that is left out takes its default; failing that, null if it may. */
  private Object construct(Signature constructor, Object[] arguments, BitSet omitted)
      throws ReflectiveOperationException {
    List<String> required = new ArrayList<>();
    for (int i = 0; i < arguments.length; i++) {
      KotlinFunction.Parameter parameter = primary.parameters.get(i);
      if (omitted.get(i) && !parameter.hasDefault) {
        omitted.clear(i);
        if (!isNullable(parameter.type)) {
          required.add(parameter.name);
        }
      }
    }
    if (!required.isEmpty()) {
      throw new Mismatch(
          Types.name(type)
              + " needs a value for "
              + required.stream().collect(Collectors.joining(", ")));
    } else if (filling.isRehearsal()) {
      return null;
    } else if (omitted.isEmpty()) {
      return constructor.call(null, arguments);
    }
    Member stub = KotlinDefaults.stub(constructor.member, primary);
    if (stub == null) {
      throw new Mismatch(
          "the code for the default values of "
              + Types.name(type)
              + " is missing. If a shrinker removed it, keep the class");
    }
    return KotlinDefaults.call(stub, primary, null, arguments, omitted);
  }

  private Signature constructor() {
    for (Constructor<?> each : Declarations.<Constructor<?>>of(type, Constructor.class, false)) {
      Class<?>[] types = each.getParameterTypes();
      if (types.length == primary.parameters.size()
          && !each.isSynthetic()
          && primary.takes(types)
          && Access.open(each)) {
        return new Signature(each, target);
      }
    }
    throw new Mismatch(
        Types.name(type)
            + " cannot be made from data, since it is an inner or value class, or its constructor"
            + " takes a value class");
  }

  /** A val's field is final, and stays as the constructor left it. */
  private Set<String> settable() {
    Bean bean = Bean.of(type);
    Set<String> names = bean.writable();
    names.removeIf(
        name ->
            !bean.setters.containsKey(name)
                && Modifier.isFinal(bean.fields.get(name).getModifiers()));
    return names;
  }

  /** Nothing at run time keeps a null out of a {@code List<String>}, so it is refused here. */
  private void checkNulls(TypedValue value, Protobuf declared) {
    if (value.value == null && KotlinNames.isClass(declared) && !isNullable(declared)) {
      throw new Mismatch("its type does not allow null");
    }
    List<Protobuf> arguments = declared.messages(TYPE_ARGUMENT);
    if (!(value.value instanceof Literal)
        || arguments.isEmpty()
        || metadata.names.builtIn(declared) == null) {
      return;
    }
    Literal literal = (Literal) value.value;
    Protobuf element = arguments.get(arguments.size() - 1).message(ARGUMENT_TYPE);
    for (int i = literal.isMap ? 1 : 0; i < literal.items.length; i += literal.isMap ? 2 : 1) {
      try {
        checkNulls(literal.items[i], element);
      } catch (Mismatch mismatch) {
        throw literal.isMap ? mismatch.inKey(literal.items[i - 1]) : mismatch.inItem(i);
      }
    }
  }

  private static boolean isNullable(Protobuf declared) {
    return declared.number(TYPE_IS_NULLABLE, 0) != 0 || declared.has(TYPE_FLEXIBLE_BOUND);
  }
}
