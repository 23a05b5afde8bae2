package dev.farcall.internal.agent;

import java.io.File;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The agent's entry. A JVM adds an agent's jar to the app's class path for good, where it could
 * hide the app's own copy of farcall. So farcall-agent.jar has this class alone, and the executor
 * comes from farcall.jar through a loader that the app cannot see.
 *
 * <p>The first version of this class to reach a JVM starts all later ones. It must name no other
 * class of this library, and what it passes on cannot change.
 */
public final class Agent {
  /**
   * One for each jar, never closed: the app may still hold a callback, and what the executor knows
   * of the app's classes would keep each further loader alive.
   */
  private static final Map<String, ClassLoader> LOADERS = new HashMap<>();

  private Agent() {}

  /** For {@code -javaagent}. Whatever goes wrong, the app still starts. */
  public static void premain(String options, Instrumentation instrumentation) {
    try {
      File own = new File(Agent.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      boolean isAlone = own.getName().equals("farcall-agent.jar");
      File jar = isAlone ? new File(own.getParentFile(), "farcall.jar") : own;
      String[] words = options == null || options.isEmpty() ? new String[0] : options.split(",");
      start(jar, "withApp", words, instrumentation);
    } catch (Exception | LinkageError e) {
      Throwable cause = e instanceof InvocationTargetException ? e.getCause() : e;
      System.err.println("farcall: the agent is not listening. " + cause.getMessage());
    }
  }

  /** For attaching. The options are URL-encoded words between commas, and the first is the jar. */
  public static void agentmain(String options, Instrumentation instrumentation) throws Exception {
    String[] words = options.split(",");
    for (int i = 0; i < words.length; i++) {
      words[i] = URLDecoder.decode(words[i], "UTF-8");
    }
    String[] rest = Arrays.copyOfRange(words, 1, words.length);
    start(new File(words[0]), "attached", rest, instrumentation);
  }

  private static synchronized void start(
      File jar, String how, String[] words, Instrumentation instrumentation) throws Exception {
    String key = jar + " " + jar.lastModified() + " " + jar.length();
    if (!LOADERS.containsKey(key)) {
      ClassLoader runtime = ClassLoader.getSystemClassLoader();
      while (runtime.getParent() != null) {
        runtime = runtime.getParent();
      }
      LOADERS.put(key, new URLClassLoader(new URL[] {jar.toURI().toURL()}, runtime));
    }
    Class.forName("dev.farcall.internal.agent.Start", true, LOADERS.get(key))
        .getMethod(how, String[].class, Instrumentation.class)
        .invoke(null, words, instrumentation);
  }
}
