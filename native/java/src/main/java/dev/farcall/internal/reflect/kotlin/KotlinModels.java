package dev.farcall.internal.reflect.kotlin;

import dev.farcall.internal.reflect.members.Bean;
import dev.farcall.internal.reflect.types.Declarations;
import java.lang.reflect.Field;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;

/** Which of a Kotlin object's properties count as its data, and by what names. */
final class KotlinModels {
  private KotlinModels() {}

  /** Replaces the names that JavaBeans would guess with those in source. */
  static void rename(Bean bean, Collection<KotlinProperty> properties) {
    bean.fields.keySet().removeIf(name -> name.endsWith("$delegate"));
    for (KotlinProperty property : properties) {
      bean.getters.values().remove(property.getter);
      bean.getters.put(property.name, property.getter);
      if (property.setter != null) {
        bean.setters.putIfAbsent(property.name, Collections.singletonList(property.setter));
      }
    }
  }

  /** What a snapshot copies. For a data class, that is what filling would take back. */
  static Set<String> copied(Object object, Set<String> all, Collection<KotlinProperty> properties)
      throws ReflectiveOperationException {
    Class<?> type = object.getClass();
    KotlinMetadata metadata = KotlinMetadata.of(type);
    Set<String> names = new LinkedHashSet<>();
    if (metadata.isData() && metadata.primaryConstructor() != null) {
      metadata.primaryConstructor().parameters.forEach(each -> names.add(each.name));
      all.stream().filter(Bean.of(type).setters::containsKey).forEach(names::add);
    } else {
      names.addAll(all);
    }
    for (KotlinProperty property : properties) {
      Field field = Bean.of(type).fields.get(property.name);
      if (property.declaration.isLateinit
          && field != null
          && Declarations.read(field, object) == null) {
        names.remove(property.name);
      } else if (names.contains(property.name)) {
        property.checkUsable();
      }
    }
    return names;
  }

  /** Whether it is a lambda, a flow, a job or the like, which stays a handle in a snapshot. */
  static boolean isMachinery(Class<?> type) {
    KotlinMetadata metadata = KotlinMetadata.of(type);
    boolean isKotlins =
        type.getName().startsWith("kotlin.") || type.getName().startsWith("kotlinx.");
    return metadata.kind == KotlinMetadata.Kind.SYNTHETIC || isKotlins && !metadata.isData();
  }
}
