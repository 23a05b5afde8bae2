package dev.farcall.internal.platform;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.BaseStream;

/** Lists the class files in modules, jars and folders. What cannot be read is left out. */
final class ClassFiles {
  /** A class path may name a home folder, and a suggestion is not worth walking all of that. */
  private static final int MAX_FOLDERS = 5_000;

  private final List<String> names = new ArrayList<>();
  private final Set<String> roots = new HashSet<>();
  private int folders;

  List<String> names() {
    return names;
  }

  void addPath(String path) {
    for (String entry : path.split(File.pathSeparator)) {
      if (!entry.isEmpty()) {
        add(new File(entry));
      }
    }
  }

  void addLoader(ClassLoader loader) {
    for (ClassLoader each = loader; each != null; each = each.getParent()) {
      if (each instanceof URLClassLoader) {
        for (URL url : ((URLClassLoader) each).getURLs()) {
          add(url);
        }
      }
    }
  }

  void addBootModules() {
    try {
      Object layer = Reflective.get(null, "java.lang.ModuleLayer", "boot");
      Object configuration = Reflective.get(layer, "java.lang.ModuleLayer", "configuration");
      for (Object module :
          (Set<?>) Reflective.get(configuration, "java.lang.module.Configuration", "modules")) {
        addModule(Reflective.get(module, "java.lang.module.ResolvedModule", "reference"));
      }
    } catch (ReflectiveOperationException | IOException unreadable) {
      // The list only serves suggestions and completion.
    }
  }

  private void addModule(Object reference) throws ReflectiveOperationException, IOException {
    Object descriptor = Reflective.get(reference, "java.lang.module.ModuleReference", "descriptor");
    Set<Object> exported = new HashSet<>();
    String exports = "java.lang.module.ModuleDescriptor$Exports";
    for (Object export :
        (Set<?>) Reflective.get(descriptor, "java.lang.module.ModuleDescriptor", "exports")) {
      if (!(Boolean) Reflective.get(export, exports, "isQualified")) {
        exported.add(((String) Reflective.get(export, exports, "source")).replace('.', '/'));
      }
    }
    if (exported.isEmpty()) {
      return;
    }
    try (Closeable reader =
        (Closeable) Reflective.get(reference, "java.lang.module.ModuleReference", "open")) {
      Iterator<?> files =
          ((BaseStream<?, ?>) Reflective.get(reader, "java.lang.module.ModuleReader", "list"))
              .iterator();
      while (files.hasNext()) {
        String file = (String) files.next();
        if (exported.contains(file.substring(0, Math.max(0, file.lastIndexOf('/'))))) {
          addFile(file);
        }
      }
    }
  }

  private void add(URL root) {
    try {
      if (root.getProtocol().equals("file")) {
        // A URL that was made by hand may have a space, which is no part of a URI.
        add(new File(new URI(root.toString().replace(" ", "%20"))));
      } else if (root.toString().matches("jar:(file|nested):.*") && roots.add(root.toString())) {
        // A fat jar's loader opens what is nested in it. The file is the loader's, and stays open.
        URLConnection connection = root.openConnection();
        if (connection instanceof JarURLConnection) {
          JarURLConnection nested = (JarURLConnection) connection;
          addEntries(
              nested.getJarFile(), nested.getEntryName() == null ? "" : nested.getEntryName());
        }
      }
    } catch (URISyntaxException | IOException | RuntimeException unreadable) {
      // The list only serves suggestions and completion.
    }
  }

  private void add(File root) {
    if (!roots.add(root.toURI().normalize().toString())) {
      return;
    } else if (root.isDirectory()) {
      addFolder(root, "");
      return;
    }
    try (JarFile jar = new JarFile(root, false)) {
      addEntries(jar, "");
      Manifest manifest = jar.getManifest();
      String more = manifest == null ? null : manifest.getMainAttributes().getValue("Class-Path");
      for (String entry :
          more == null || more.trim().isEmpty() ? new String[0] : more.trim().split("\\s+")) {
        add(root.toURI().resolve(entry).toURL());
      }
    } catch (IOException | IllegalArgumentException notAJar) {
      // The JVM ignores such an entry too.
    }
  }

  private void addEntries(JarFile jar, String folder) {
    for (JarEntry entry : Collections.list(jar.entries())) {
      if (entry.getName().startsWith(folder)) {
        addFile(entry.getName().substring(folder.length()));
      }
    }
  }

  private void addFolder(File folder, String prefix) {
    String[] children = ++folders > MAX_FOLDERS ? null : folder.list();
    for (String child : children == null ? new String[0] : children) {
      if (child.indexOf('.') >= 0) {
        addFile(prefix + child);
      } else if (child.indexOf('-') < 0 && new File(folder, child).isDirectory()) {
        addFolder(new File(folder, child), prefix + child + "/");
      }
    }
  }

  private void addFile(String path) {
    // A hyphen marks what is no class: module-info, package-info, META-INF.
    if (path.endsWith(".class") && path.indexOf('-') < 0) {
      names.add(path.substring(0, path.length() - ".class".length()).replace('/', '.'));
    }
  }
}
