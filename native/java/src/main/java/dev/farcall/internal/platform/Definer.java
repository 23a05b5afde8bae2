package dev.farcall.internal.platform;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Constructor;
import java.nio.ByteBuffer;

/** Loads one generated class, in a loader of its own so that it can be collected with its users. */
public final class Definer extends ClassLoader {
  private Definer(ClassLoader parent) {
    super(parent);
  }

  public static Class<?> fromClassFile(String name, byte[] classFile, ClassLoader parent) {
    return new Definer(parent).defineClass(name, classFile, 0, classFile.length);
  }

  public static Class<?> fromDex(String name, byte[] dex, ClassLoader parent)
      throws ReflectiveOperationException, IOException {
    Constructor<?> inMemory;
    try {
      inMemory =
          Class.forName("dalvik.system.InMemoryDexClassLoader")
              .getConstructor(ByteBuffer.class, ClassLoader.class);
    } catch (ClassNotFoundException beforeApi26) {
      return fromDexFile(name, dex, parent);
    }
    return ((ClassLoader) inMemory.newInstance(ByteBuffer.wrap(dex), parent)).loadClass(name);
  }

  /** In an app, the folder for temporary files is its own private cache. */
  private static Class<?> fromDexFile(String name, byte[] dex, ClassLoader parent)
      throws ReflectiveOperationException, IOException {
    File folder = File.createTempFile("farcall", "");
    if (!folder.delete() || !folder.mkdir()) {
      throw new IOException("Cannot make the folder " + folder);
    }
    try {
      // Android keeps the compiled form under the same name, so that goes to another folder.
      File file = new File(folder, "classes.dex");
      File compiled = new File(folder, "compiled");
      try (OutputStream out = new FileOutputStream(file)) {
        if (!file.setReadOnly() || !compiled.mkdir()) {
          throw new IOException("Cannot prepare " + file);
        }
        out.write(dex);
      }
      Object loader =
          Class.forName("dalvik.system.DexClassLoader")
              .getConstructor(String.class, String.class, String.class, ClassLoader.class)
              .newInstance(file.getPath(), compiled.getPath(), null, parent);
      return ((ClassLoader) loader).loadClass(name);
    } finally {
      delete(folder);
    }
  }

  private static void delete(File file) {
    File[] children = file.listFiles();
    for (File child : children == null ? new File[0] : children) {
      delete(child);
    }
    file.delete();
  }
}
