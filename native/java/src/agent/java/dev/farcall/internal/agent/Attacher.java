package dev.farcall.internal.agent;

import dev.farcall.internal.host.Arguments;
import dev.farcall.internal.platform.Loaders;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.StringJoiner;
import java.util.UUID;

/**
 * The program that {@code attach} runs to use the JDK's Attach API, which Java 8 keeps in a jar of
 * its own and a JRE lacks. Each line that it prints is a word and its text:
 *
 * <ul>
 *   <li>{@code list} gives a {@code jvm} for each, with its pid and its command.
 *   <li>{@code PID AGENT JAR DIGEST ARGUMENTS...} gives the {@code port}, or says what failed:
 *       {@code tools}, {@code arguments}, {@code attach} or {@code agent}.
 * </ul>
 */
public final class Attacher {
  private static final String MACHINE = "com.sun.tools.attach.VirtualMachine";

  /** A JVM before 24 drops a longer request without a word. */
  private static final int MAX_REQUEST_BYTES = 1024;

  private final PrintStream out;

  /** What is being tried, and so what has failed if anything does. */
  private String stage = "tools";

  private Attacher(PrintStream out) {
    this.out = out;
  }

  public static void main(String[] args) throws IOException {
    Attacher attacher = new Attacher(new PrintStream(System.out, true, "UTF-8"));
    try {
      attacher.run(args);
    } catch (ReflectiveOperationException | RuntimeException e) {
      Throwable cause = e instanceof InvocationTargetException ? e.getCause() : e;
      attacher.say(attacher.stage, cause.getMessage() == null ? cause : cause.getMessage());
    }
  }

  private void run(String[] args) throws ReflectiveOperationException, IOException {
    URL tools = new File(System.getProperty("java.home"), "../lib/tools.jar").toURI().toURL();
    Class<?> api = Class.forName(MACHINE, true, new URLClassLoader(new URL[] {tools}));
    if (args[0].equals("list")) {
      list(api);
      return;
    }
    stage = "arguments";
    // What is wrong with them is found here, where it cannot trouble the app.
    new Arguments(Arrays.copyOfRange(args, 4, args.length)).executor(Loaders.ofCaller());
    String property = "farcall.port." + UUID.randomUUID().toString().substring(24);
    String options = options(args, property);
    stage = "attach";
    Object machine = api.getMethod("attach", String.class).invoke(null, args[0]);
    stage = "agent";
    ReflectiveOperationException failure = null;
    try {
      api.getMethod("loadAgent", String.class, String.class).invoke(machine, args[1], options);
    } catch (InvocationTargetException e) {
      // JDKs of different versions misread each other's word for success, so the property decides.
      failure = e;
    }
    Properties properties = (Properties) api.getMethod("getSystemProperties").invoke(machine);
    api.getMethod("detach").invoke(machine);
    if (properties.containsKey(property)) {
      say("port", properties.getProperty(property));
    } else if (failure != null) {
      throw failure;
    } else {
      say(stage, "It was loaded, but did not start");
    }
  }

  private void list(Class<?> api) throws ReflectiveOperationException {
    Class<?> descriptor = Class.forName(MACHINE + "Descriptor", true, api.getClassLoader());
    for (Object each : (List<?>) api.getMethod("list").invoke(null)) {
      Object name = descriptor.getMethod("displayName").invoke(each);
      if (!name.toString().startsWith(Attacher.class.getName())) {
        say("jvm", descriptor.getMethod("id").invoke(each) + " " + name);
      }
    }
  }

  private static String options(String[] args, String property) throws IOException {
    StringJoiner options = new StringJoiner(",").add(encode(args[2])).add(property);
    for (int i = 3; i < args.length; i++) {
      options.add(encode(args[i]));
    }
    int bytes = (args[1] + "=" + options).getBytes(StandardCharsets.UTF_8).length;
    if (args[1].contains("=")) {
      throw new IllegalArgumentException(
          "A JVM cannot load an agent whose path has a \"=\": " + args[1]);
    } else if (bytes > MAX_REQUEST_BYTES) {
      throw new IllegalArgumentException(
          ("The policy and the path of farcall come to " + bytes + " bytes, and a JVM takes ")
              + (MAX_REQUEST_BYTES + " from an attacher. Use fewer rules, or -javaagent."));
    }
    return options.toString();
  }

  private static String encode(String word) throws IOException {
    return URLEncoder.encode(word, "UTF-8").replace("%2F", "/");
  }

  private void say(String word, Object text) {
    out.println(word + " " + text.toString().trim().replaceAll("[\r\n]+", " "));
  }
}
