package dev.farcall.internal.platform;

import dev.farcall.platform.MainThread;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Everything that differs between Java 8, later JVMs and Android. */
public final class Platform {
  private static final String LOOKUP = "java.lang.invoke.MethodHandles$Lookup";
  private static final String HANDLES = "java.lang.invoke.MethodHandles";

  private static final Method GET_MODULE = Reflective.find("java.lang.Class", "getModule");
  private static final Method IS_EXPORTED =
      Reflective.find("java.lang.Module", "isExported", String.class);

  /** Null on a JVM; an object on Android. */
  static final ClassLoader BOOT_LOADER = Object.class.getClassLoader();

  private static final ClassLoader PLATFORM_LOADER = rootOf(ClassLoader.getSystemClassLoader());

  private Platform() {}

  /** The runtime, for people. */
  public static String describe() {
    return isAndroid()
        ? "Android API " + Android.LEVEL
        : System.getProperty("java.vm.name") + " " + System.getProperty("java.version");
  }

  public static boolean isAndroid() {
    return Android.LEVEL > 0;
  }

  /** Whether classes are loaded from dex. Robolectric has Android's classes, but on a JVM. */
  public static boolean runsDex() {
    return "Dalvik".equals(System.getProperty("java.vm.name"));
  }

  /**
   * The methods or fields that a class declares, with no type resolved; or null where the runtime
   * cannot list them so. ART can.
   */
  public static Member[] unresolvedMembers(Class<?> type, boolean areMethods) {
    String name = areMethods ? "getDeclaredMethodsUnchecked" : "getDeclaredFieldsUnchecked";
    Method unchecked = Reflective.find("java.lang.Class", name, boolean.class);
    return unchecked == null ? null : (Member[]) Reflective.call(unchecked, type, false);
  }

  /**
   * A sentence to append, on what this runtime may have done to a class or its member that was not
   * found. Empty on a JVM.
   */
  public static String whyMissing(String className) {
    return isAndroid() ? Android.whyMissing(className) : "";
  }

  /** The stack of the executor's threads. A 32-bit Android app has little address space. */
  static long stackBytes() {
    return (isAndroid() ? 4L : 16L) << 20;
  }

  /** The platform's own UI thread, or null where only the app knows which that is. */
  public static MainThread mainThread() {
    return isAndroid() ? Android.mainThread() : null;
  }

  /** Whether a class comes with the runtime, as opposed to the app and its libraries. */
  public static boolean isBuiltIn(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader == BOOT_LOADER || loader == PLATFORM_LOADER;
  }

  /** Whether code outside a class's module may use its package. */
  public static boolean isExported(Class<?> type) {
    String name = type.getName();
    if (GET_MODULE == null) {
      // With no modules to say so, the runtime's insides are known by their packages.
      boolean isInside =
          name.startsWith("sun.") && !name.startsWith("sun.misc.")
              || name.startsWith("libcore.")
              || name.startsWith("com.android.");
      return !isInside || !isBuiltIn(type);
    }
    String packageName = name.substring(0, Math.max(0, name.lastIndexOf('.')));
    return (Boolean) Reflective.call(IS_EXPORTED, Reflective.call(GET_MODULE, type), packageName);
  }

  /** The accessors of a record's components, in order; or null for any other class. */
  public static List<Method> recordAccessors(Class<?> type) throws ReflectiveOperationException {
    Class<?> parent = type.getSuperclass();
    if (parent == null || !parent.getName().equals("java.lang.Record")) {
      return null;
    }
    List<Method> accessors = new ArrayList<>();
    for (Object component :
        (Object[]) Reflective.get(type, "java.lang.Class", "getRecordComponents")) {
      accessors.add(
          (Method) Reflective.get(component, "java.lang.reflect.RecordComponent", "getAccessor"));
    }
    return accessors;
  }

  /**
   * Runs an interface's default method on a proxy.
   *
   * @throws InvocationTargetException with what the method threw
   */
  public static Object invokeDefault(Object proxy, Method method, Object[] args)
      throws ReflectiveOperationException {
    Class<?> owner = method.getDeclaringClass();
    Method direct =
        Reflective.find(
            "java.lang.reflect.InvocationHandler",
            "invokeDefault",
            Object.class,
            Method.class,
            Object[].class);
    if (direct != null && Modifier.isPublic(owner.getModifiers())) {
      return direct.invoke(null, proxy, method, args);
    }
    if (Reflective.find(HANDLES, "lookup") == null) {
      throw new UnsupportedOperationException(
          "Calling the default method "
              + method.getName()
              + " on a callback needs Android 8. Give the callback a function of that name.");
    }
    Object handle =
        Reflective.find(LOOKUP, "unreflectSpecial", Method.class, Class.class)
            .invoke(privateLookup(owner), method, owner);
    List<Object> all = new ArrayList<>(Arrays.asList(args));
    all.add(0, proxy);
    return MemberHandles.invoke(handle, all);
  }

  /**
   * Reads a public static field that a public class inherits from one that is not. Java can, and
   * core reflection cannot where the module is closed.
   */
  public static Object readInherited(Class<?> through, Field field)
      throws ReflectiveOperationException {
    return MemberHandles.invoke(MemberHandles.find(through, field, false), Collections.emptyList());
  }

  /** Asks for a full collection. Android ignores a lone {@code System.gc()}, but not this. */
  public static void collectGarbage() {
    Runtime.getRuntime().gc();
  }

  /** The binary name of every class that these loaders are known to see, public or not. */
  public static List<String> classNames(List<ClassLoader> loaders) {
    if (isAndroid()) {
      return DexFile.classNames(loaders.get(0));
    }
    ClassFiles files = new ClassFiles();
    if (GET_MODULE == null) {
      files.addPath(System.getProperty("sun.boot.class.path", ""));
    } else {
      files.addBootModules();
    }
    files.addPath(System.getProperty("java.class.path", ""));
    loaders.forEach(files::addLoader);
    return files.names();
  }

  private static ClassLoader rootOf(ClassLoader loader) {
    return loader.getParent() == null ? loader : rootOf(loader.getParent());
  }

  static Object privateLookup(Class<?> owner) throws ReflectiveOperationException {
    Class<?> lookup = Class.forName(LOOKUP);
    Method privateLookupIn = Reflective.find(HANDLES, "privateLookupIn", Class.class, lookup);
    if (privateLookupIn != null && GET_MODULE != null) {
      return privateLookupIn.invoke(null, owner, Reflective.get(null, HANDLES, "lookup"));
    }
    Constructor<?> constructor = lookup.getDeclaredConstructor(Class.class, int.class);
    constructor.setAccessible(true);
    return constructor.newInstance(
        owner, Modifier.PUBLIC | Modifier.PRIVATE | Modifier.PROTECTED | Modifier.STATIC);
  }
}
