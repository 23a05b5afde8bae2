package dev.farcall.internal.agent;

import dev.farcall.internal.connection.Token;
import dev.farcall.internal.host.Arguments;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;

/** What {@link Agent} calls by name, in the executor's own loader. */
public final class Start {
  private Start() {}

  /** Listens for as long as the app runs. Each option is a host's argument: {@code deny=a.B}. */
  public static void withApp(String[] options, Instrumentation instrumentation) throws IOException {
    List<String> words = new ArrayList<>();
    for (String option : options) {
      Collections.addAll(words, ("--" + option).split("=", 2));
    }
    Arguments arguments = new Arguments(words.toArray(new String[0]));
    if (arguments.pipes != null || arguments.bind != null) {
      throw new IllegalArgumentException("An agent listens only on loopback.");
    }
    String token = System.getenv("FARCALL_TOKEN");
    if (token == null || token.isEmpty()) {
      throw new IllegalArgumentException(
          "It needs a token in the environment variable FARCALL_TOKEN.");
    }
    AppServer server = new AppServer(arguments, Token.of(token), new AppLoaders(instrumentation));
    server.start();
    System.err.println("farcall: listening on port " + server.port());
  }

  /**
   * Listens until the last client has left.
   *
   * @param words the property to answer in, the digest of the token, and a host's arguments
   */
  public static void attached(String[] words, Instrumentation instrumentation) throws IOException {
    Arguments arguments = new Arguments(Arrays.copyOfRange(words, 2, words.length));
    Token token = new Token(Base64.getUrlDecoder().decode(words[1]));
    new Visit(arguments, token, new AppLoaders(instrumentation), words[0]).begin();
  }
}
