package dev.farcall.internal.platform;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Reads the names of the classes in a dex file, in one pass and without holding the file. Android's
 * own way to list them is deprecated, and needs private fields of the class loader.
 */
final class DexFile {
  /** Where the header gives a table's size, which its offset follows. */
  private static final int STRINGS = 56;

  private static final int TYPES = 64;
  private static final int CLASSES = 96;
  private static final int CLASS_BYTES = 32;

  private final DataInputStream in;
  private long position;

  private DexFile(InputStream in) {
    this.in = new DataInputStream(new BufferedInputStream(in));
  }

  /**
   * The classes of the app alone. The framework's are left out: most are hidden, and there are so
   * many that a mistyped name would stall the main thread.
   */
  static List<String> classNames(ClassLoader loader) {
    List<String> names = new ArrayList<>();
    try {
      for (int number = 1; ; number++) {
        List<URL> files = find(loader, "classes" + (number == 1 ? "" : number) + ".dex");
        if (files.isEmpty()) {
          return names;
        }
        for (URL file : files) {
          try (InputStream in = file.openStream()) {
            new DexFile(in).addClassesTo(names);
          }
        }
      }
    } catch (IOException | IndexOutOfBoundsException unreadable) {
      // The list only serves suggestions and completion.
      return names;
    }
  }

  private static List<URL> find(ClassLoader loader, String name) throws IOException {
    List<URL> files = Collections.list(loader.getResources(name));
    if (Platform.BOOT_LOADER != null) {
      files.removeAll(Collections.list(Platform.BOOT_LOADER.getResources(name)));
    }
    return files;
  }

  /** A class has the index of a type, which has the index of a string, which has an offset. */
  private void addClassesTo(List<String> names) throws IOException {
    int[] stringTable = {intAt(STRINGS), intAt(STRINGS + 4)};
    int[] typeTable = {intAt(TYPES), intAt(TYPES + 4)};
    int[] classTable = {intAt(CLASSES), intAt(CLASSES + 4)};
    List<Integer> strings = column(stringTable, 4);
    List<Integer> types = column(typeTable, 4);
    Set<Integer> offsets = new TreeSet<>();
    for (int type : column(classTable, CLASS_BYTES)) {
      offsets.add(strings.get(types.get(type)));
    }
    for (int offset : offsets) {
      String descriptor = stringAt(offset);
      names.add(descriptor.substring(1, descriptor.length() - 1).replace('/', '.'));
    }
  }

  /** The first number in each row of a table, which is given as its size and its offset. */
  private List<Integer> column(int[] table, int rowBytes) throws IOException {
    List<Integer> values = new ArrayList<>();
    for (long row = 0; row < table[0]; row++) {
      values.add(intAt(table[1] + row * rowBytes));
    }
    return values;
  }

  private int intAt(long offset) throws IOException {
    seek(offset);
    position += 4;
    return Integer.reverseBytes(in.readInt());
  }

  /** A length of seven bits a byte comes first, and a zero byte last. */
  private String stringAt(long offset) throws IOException {
    seek(offset);
    do {
      position++;
    } while (in.readByte() < 0);
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    for (int next = in.readByte(); next != 0; next = in.readByte()) {
      text.write(next);
    }
    position += text.size() + 1;
    return text.toString("UTF-8");
  }

  private void seek(long offset) throws IOException {
    while (position != offset) {
      long skipped = offset < position ? 0 : in.skip(offset - position);
      if (skipped == 0) {
        throw new EOFException("A dex file's sections are cut short or out of order");
      }
      position += skipped;
    }
  }
}
