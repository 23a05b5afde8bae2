package dev.farcall.internal.reflect.types;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * A list or map that the client wrote. Each use builds a new object, of the type that use asks for.
 * A shared one remembers what it built, to give it again and to tell what native code did to it.
 */
public final class Literal {
  public final boolean isMap;

  /** For a map, alternating keys and values. */
  public final TypedValue[] items;

  /** Oldest first. Null unless it is shared. */
  public final List<Build> builds;

  Literal(boolean isMap, TypedValue[] items, boolean isShared) {
    this.isMap = isMap;
    this.items = items;
    this.builds = isShared ? new CopyOnWriteArrayList<>() : null;
  }

  /** Every object that was built from a shared literal. */
  public List<Object> built() {
    List<Object> objects = new ArrayList<>();
    for (Build build : builds) {
      objects.add(build.object);
    }
    return objects;
  }

  /** An object that was built from a literal, and what it held then. */
  public static final class Build {
    public final Object object;

    /** Null if it has no contents to read back. */
    public final TypedValue[] contents;

    public Build(Object object, TypedValue[] contents) {
      this.object = object;
      this.contents = contents;
    }
  }
}
