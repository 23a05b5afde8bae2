package dev.farcall.internal.reflect.kotlin;

import dev.farcall.internal.platform.ClassCache;
import dev.farcall.internal.platform.Platform;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What the Kotlin compiler recorded about one class in its {@code kotlin.Metadata} annotation.
 * Reading it needs no kotlin-reflect, and does not initialise the class. The field numbers are
 * those of the compiler's metadata.proto and jvm_metadata.proto.
 */
final class KotlinMetadata {
  /** What Kotlin compiled into the class. */
  enum Kind {
    /** Not Kotlin's, or in a form that cannot be read. */
    NONE,
    CLASS,
    OBJECT,
    COMPANION,
    /** Top-level declarations, or a part of those that several files share. */
    FILE,
    /** A lambda, or the bodies of an interface's methods. */
    SYNTHETIC
  }

  private static final int K_CLASS = 1;
  private static final int K_SYNTHETIC = 3;
  private static final int K_FACADE = 4;
  private static final int K_PART = 5;

  private static final int FILE_FUNCTION = 3;
  private static final int FILE_PROPERTY = 4;
  private static final int CLASS_FLAGS = 1;
  private static final int CLASS_COMPANION = 4;
  private static final int CLASS_CONSTRUCTOR = 8;
  private static final int CLASS_FUNCTION = 9;
  private static final int CLASS_PROPERTY = 10;

  private static final int VISIBILITY = 7 << 1;
  private static final int PUBLIC = 3 << 1;
  private static final int CLASS_KIND = 7 << 6;
  private static final int OBJECT = 5 << 6;
  private static final int COMPANION = 6 << 6;
  private static final int IS_DATA = 1 << 10;

  private static final ClassCache<KotlinMetadata> CACHE = new ClassCache<>();

  // Written only before the object is published in the cache.
  Kind kind = Kind.NONE;
  KotlinNames names;

  /** The name of the companion object, or null. */
  String companion;

  /** The class that source names in place of this part of it, or null. */
  Class<?> facade;

  final List<KotlinFunction> functions = new ArrayList<>();
  final List<KotlinFunction> constructors = new ArrayList<>();
  final List<KotlinProperty.Declaration> properties = new ArrayList<>();

  private int flags = PUBLIC;

  private KotlinMetadata() {}

  static KotlinMetadata of(Class<?> type) {
    KotlinMetadata metadata = CACHE.get(type);
    if (metadata == null) {
      metadata = new KotlinMetadata();
      try {
        metadata.read(type);
      } catch (ReflectiveOperationException | RuntimeException | LinkageError unreadable) {
        // The class is still all that it is to Java.
        metadata = new KotlinMetadata();
      }
      CACHE.put(type, metadata);
    }
    return metadata;
  }

  boolean isData() {
    return (flags & IS_DATA) != 0;
  }

  /** In source. An internal or anonymous class is public to the JVM. */
  boolean isPublic() {
    return kind != Kind.SYNTHETIC && (flags & VISIBILITY) == PUBLIC;
  }

  /** The function that was compiled to this method, or null. */
  KotlinFunction function(Method method) {
    for (KotlinFunction function : functions) {
      if (function.jvmName.equals(method.getName()) && function.takes(method.getParameterTypes())) {
        return function;
      }
    }
    return null;
  }

  /** Null if the class has none. */
  KotlinFunction primaryConstructor() {
    return constructors.stream().filter(each -> each.isPrimaryConstructor).findFirst().orElse(null);
  }

  private void read(Class<?> type) throws ReflectiveOperationException {
    if (Platform.isBuiltIn(type)) {
      return;
    }
    Class<? extends Annotation> marker =
        KotlinRuntime.load(type, "kotlin.Metadata").asSubclass(Annotation.class);
    Annotation annotation = type.getAnnotation(marker);
    if (annotation == null) {
      return;
    }
    int k = (Integer) marker.getMethod("k").invoke(annotation);
    String[] data = (String[]) marker.getMethod("d1").invoke(annotation);
    kind = k == K_SYNTHETIC ? Kind.SYNTHETIC : Kind.FILE;
    if (k == K_FACADE) {
      for (String part : data) {
        KotlinMetadata metadata = of(KotlinRuntime.load(type, part.replace('/', '.')));
        functions.addAll(metadata.functions);
        properties.addAll(metadata.properties);
      }
    } else if (k != K_SYNTHETIC) {
      parse(k == K_CLASS, data, (String[]) marker.getMethod("d2").invoke(annotation));
    }
    if (k == K_PART) {
      facade =
          KotlinRuntime.load(
              type, ((String) marker.getMethod("xs").invoke(annotation)).replace('/', '.'));
    }
  }

  private void parse(boolean isClass, String[] data, String[] strings) {
    StringBuilder bytes = new StringBuilder();
    Arrays.stream(data).forEach(bytes::append);
    if (bytes.charAt(0) != 0) {
      throw new IllegalArgumentException("Not encoded as a byte in each char");
    }
    Protobuf[] pair = Protobuf.pair(bytes.substring(1));
    Protobuf body = pair[1];
    names = new KotlinNames(pair[0], strings);
    for (Protobuf each : body.messages(isClass ? CLASS_FUNCTION : FILE_FUNCTION)) {
      functions.add(new KotlinFunction(each, names, false));
    }
    for (Protobuf each : body.messages(isClass ? CLASS_PROPERTY : FILE_PROPERTY)) {
      properties.add(new KotlinProperty.Declaration(each, names));
    }
    if (isClass) {
      flags = body.number(CLASS_FLAGS, PUBLIC);
      int classKind = flags & CLASS_KIND;
      kind =
          classKind == OBJECT ? Kind.OBJECT : classKind == COMPANION ? Kind.COMPANION : Kind.CLASS;
      companion = names.text(body, CLASS_COMPANION);
      for (Protobuf each : body.messages(CLASS_CONSTRUCTOR)) {
        constructors.add(new KotlinFunction(each, names, true));
      }
    }
  }
}
