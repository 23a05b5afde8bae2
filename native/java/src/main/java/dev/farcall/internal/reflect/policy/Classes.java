package dev.farcall.internal.reflect.policy;

import dev.farcall.internal.platform.Loaders;
import dev.farcall.internal.platform.Platform;
import dev.farcall.internal.reflect.members.Members;
import dev.farcall.internal.reflect.types.Access;
import dev.farcall.internal.reflect.types.Numbers;
import dev.farcall.internal.reflect.types.Types;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

/** Finds classes by the names that source gives them. It never initialises one. */
public final class Classes {
  /** The JVM's own bounds: a longer name or a deeper array cannot exist. */
  private static final int MAX_NAME = 65_535;

  private static final int MAX_PARTS = 255;

  private final Loaders loaders;
  private final Policy policy;
  private final Reach reach;

  /** Weak, since an app may drop a loader. */
  private final Map<String, Reference<Class<?>>> found = new ConcurrentHashMap<>();

  private ClassIndex index;

  Classes(Loaders loaders, Policy policy, Reach reach) {
    this.loaders = loaders;
    this.reach = reach;
    this.policy = policy;
  }

  /** A class, array or primitive type. A nested class may be spelled with a dot or a dollar. */
  public Class<?> find(String name) {
    Class<?> type = tryFind(name);
    if (type == null) {
      throw notFound(name, name.replace("[]", ""));
    }
    return type;
  }

  /** The packages and classes that begin with a prefix, one dotted part further. */
  public List<String> names(String prefix) {
    List<ClassLoader> current = loaders.current();
    return index(current).names(prefix, name -> isUsable(name, current));
  }

  /** A type that may have type arguments. With {@code implicitLang}, java.lang needs no package. */
  public Type parse(String spelling, boolean implicitLang) {
    String name = spelling.trim();
    int open = name.indexOf('<');
    if (open < 0 || !isPlausible(name)) {
      Class<?> inLang =
          implicitLang && name.indexOf('.') < 0 && tryFind(name) == null
              ? tryFind("java.lang." + name)
              : null;
      return inLang != null ? inLang : find(name);
    } else if (name.endsWith("[]")) {
      return Types.arrayOf(parse(name.substring(0, name.length() - 2), implicitLang));
    }
    Class<?> raw = Types.erase(parse(name.substring(0, open), implicitLang));
    List<Type> arguments = new ArrayList<>();
    for (int i = open + 1, start = i, depth = 0; i < name.length(); i++) {
      char letter = name.charAt(i);
      if (depth == 0 && (letter == ',' || letter == '>' && i == name.length() - 1)) {
        String argument =
            name.substring(start, i).trim().replaceFirst("^\\?\\s+(extends|super)\\s", "");
        arguments.add(argument.equals("?") ? Object.class : parse(argument, true));
        start = i + 1;
      }
      depth += letter == '<' ? 1 : letter == '>' ? -1 : 0;
    }
    int wanted = raw.getTypeParameters().length;
    if (arguments.size() != wanted || !name.endsWith(">")) {
      throw new Failure(
          Code.CLASS_NOT_FOUND,
          name + " is not a type: " + Types.name(raw) + " has " + wanted + " type parameters.");
    }
    return Types.parameterized(raw, arguments.toArray(new Type[0]));
  }

  /** Where the class ends in a dotted name that may go on with members. */
  public int endOfClass(String name) {
    int end = outermostEnd(name);
    if (end >= 0) {
      return end;
    }
    // By convention the class is the first part that has a capital.
    int start = 0;
    while (start < name.length()
        && !Character.isUpperCase(name.charAt(start))
        && name.indexOf('.', start) >= 0) {
      start = name.indexOf('.', start) + 1;
    }
    String meant = name.substring(0, endOfPart(name, start));
    throw notFound(meant, meant);
  }

  /** A public member class, inherited ones included; or null. */
  public static Class<?> nested(Class<?> outer, String simpleName) {
    for (Class<?> owner : Members.of(outer).supertypes) {
      Class<?> type = load(owner.getName() + "$" + simpleName, owner.getClassLoader());
      if (type != null && (owner == outer || Modifier.isPublic(type.getModifiers()))) {
        return type;
      }
    }
    return null;
  }

  public static Set<String> nestedNames(Class<?> outer, Reach reach) {
    Set<String> names = new TreeSet<>();
    for (Class<?> owner = outer; owner != null; owner = owner.getSuperclass()) {
      try {
        for (Class<?> type : owner.getDeclaredClasses()) {
          if (Modifier.isPublic(type.getModifiers())
              || reach == Reach.PRIVATE && owner == outer && Access.isApps(type)) {
            names.add(type.getSimpleName());
          }
        }
      } catch (LinkageError oneCannotBeLoaded) {
        // The others can still be named. They are only not offered.
      }
    }
    return names;
  }

  Class<?> tryFind(String name) {
    Reference<Class<?>> known = found.get(name);
    Class<?> type = known == null ? null : known.get();
    if (type == null && isPlausible(name)) {
      type = search(name, loaders.current());
      if (type != null) {
        found.put(name, new WeakReference<>(type));
      }
    }
    return type;
  }

  private Class<?> search(String name, List<ClassLoader> current) {
    if (name.endsWith("[]")) {
      Class<?> element = tryFind(name.substring(0, name.length() - 2));
      return element == null || element == void.class ? null : Types.erase(Types.arrayOf(element));
    }
    Class<?> type = Numbers.primitiveNamed(name);
    type = type != null ? type : load(name, current);
    int dot = name.lastIndexOf('.');
    if (type == null && dot > 0) {
      Class<?> outer = tryFind(name.substring(0, dot));
      return outer == null ? null : nested(outer, name.substring(dot + 1));
    }
    return type;
  }

  /**
   * The end of the shortest prefix that is a class, or -1. Known classes are tried before loading.
   */
  private int outermostEnd(String name) {
    for (int pass = 0; pass < 2 && isPlausible(name); pass++) {
      for (int end = -1; end < name.length(); ) {
        end = endOfPart(name, end + 1);
        String prefix = name.substring(0, end);
        if (pass == 0 ? found.containsKey(prefix) : tryFind(prefix) != null) {
          return end;
        }
      }
    }
    return -1;
  }

  private static int endOfPart(String name, int start) {
    int dot = name.indexOf('.', start);
    return dot < 0 ? name.length() : dot;
  }

  private static boolean isPlausible(String name) {
    int parts = 0;
    for (int i = 0; i < name.length() && i <= MAX_NAME; i++) {
      parts += ".[<".indexOf(name.charAt(i)) < 0 ? 0 : 1;
    }
    return name.length() <= MAX_NAME && parts <= MAX_PARTS;
  }

  private boolean isUsable(String binaryName, List<ClassLoader> current) {
    try {
      Class<?> type = load(binaryName, current);
      return type != null
          && (Access.isPublic(type) || reach == Reach.PRIVATE && Access.isApps(type))
          && policy.mayKnow(type);
    } catch (Failure | LinkageError | SecurityException unusable) {
      return false;
    }
  }

  private static Class<?> load(String binaryName, List<ClassLoader> loaders) {
    for (ClassLoader loader : loaders) {
      Class<?> type = load(binaryName, loader);
      if (type != null) {
        return type;
      }
    }
    return null;
  }

  private static Class<?> load(String binaryName, ClassLoader loader) {
    try {
      return Class.forName(binaryName, false, loader);
    } catch (ClassNotFoundException | IllegalStateException noneOrClosed) {
      return null;
    } catch (LinkageError broken) {
      // A file system that ignores case finds the file of a class with another name.
      if (String.valueOf(broken.getMessage()).contains("wrong name")) {
        return null;
      }
      throw new Failure(
          Code.CLASS_NOT_FOUND,
          binaryName
              + " is there, but cannot be loaded: "
              + broken
              + ". Check the class path and the Java version.",
          broken);
    }
  }

  private Failure notFound(String name, String element) {
    List<ClassLoader> current = loaders.current();
    String near =
        isPlausible(name) ? index(current).near(element, each -> isUsable(each, current)) : "";
    return new Failure(
        Code.CLASS_NOT_FOUND,
        "There is no class "
            + name
            + "."
            + (near.isEmpty()
                ? " Give its package too, and check that it is on the class path."
                : near)
            + Platform.whyMissing(element));
  }

  private synchronized ClassIndex index(List<ClassLoader> current) {
    if (index == null || !index.covers(current)) {
      index = new ClassIndex(current, policy);
    }
    return index;
  }
}
