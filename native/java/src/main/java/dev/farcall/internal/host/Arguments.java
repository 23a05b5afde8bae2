package dev.farcall.internal.host;

import dev.farcall.Farcall;
import dev.farcall.internal.connection.ExecutorState;
import dev.farcall.internal.platform.Loaders;
import dev.farcall.internal.reflect.policy.Policy;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.wire.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;

/** The command line of a host or an agent. A wrong one is an {@link IllegalArgumentException}. */
public final class Arguments {
  /** The descriptors to read and write, or null for stdin and stdout. */
  public int[] pipes;

  /** The port to listen on, or -1. */
  public int port = -1;

  public String bind;

  private List<String> allow;
  private final List<String> deny = new ArrayList<>();
  private final Limits limits;
  private boolean privateAccess;
  private int mainThreadWaitMillis = -1;
  private int messageBytes = Limits.DEFAULT.messageBytes;
  private int depth = Limits.DEFAULT.depth;
  private int steps = Limits.DEFAULT.steps;
  private int handles = Limits.DEFAULT.handles;

  public Arguments(String[] args) {
    for (Iterator<String> rest = Arrays.asList(args).iterator(); rest.hasNext(); ) {
      take(rest.next(), rest);
    }
    if (pipes != null && port >= 0) {
      throw new IllegalArgumentException("--pipes and --listen cannot be used together.");
    } else if (bind != null && port < 0) {
      throw new IllegalArgumentException("--bind needs --listen.");
    }
    limits = new Limits(messageBytes, depth, steps, handles);
  }

  /** The options of a host's executor. */
  public Farcall.Builder builder() {
    Farcall.Builder builder =
        Farcall.builder()
            .limits(limits)
            .privateAccess(privateAccess)
            .deny(deny.toArray(new String[0]));
    if (mainThreadWaitMillis >= 0) {
      builder.mainThreadWaitMillis(mainThreadWaitMillis);
    }
    return allow == null ? builder : builder.allow(allow.toArray(new String[0]));
  }

  /** An agent's executor. Only the app knows its main thread, so this has none. */
  public ExecutorState executor(Loaders loaders) {
    Scope scope = new Scope(loaders, new Policy(allow, deny), privateAccess, limits);
    return new ExecutorState(scope, Collections.emptyList(), null, 0);
  }

  private List<String> allowList() {
    allow = allow == null ? new ArrayList<>() : allow;
    return allow;
  }

  private void take(String option, Iterator<String> rest) {
    switch (option) {
      case "--pipes":
        String[] pair = value(option, rest).split(",", -1);
        if (pair.length != 2) {
          throw new IllegalArgumentException("--pipes needs two file descriptors, as in 3,4.");
        }
        pipes =
            new int[] {
              number(option, pair[0], Integer.MAX_VALUE), number(option, pair[1], Integer.MAX_VALUE)
            };
        break;
      case "--listen":
        port = number(option, value(option, rest), 65_535);
        break;
      case "--bind":
        bind = value(option, rest);
        break;
      case "--allow":
        allowList().add(value(option, rest));
        break;
      case "--allow-none":
        allowList();
        break;
      case "--deny":
        deny.add(value(option, rest));
        break;
      case "--private":
        privateAccess = true;
        break;
      case "--max-message-bytes":
        messageBytes = number(option, rest);
        break;
      case "--max-depth":
        depth = number(option, rest);
        break;
      case "--max-steps":
        steps = number(option, rest);
        break;
      case "--max-handles":
        handles = number(option, rest);
        break;
      case "--main-thread-wait-ms":
        mainThreadWaitMillis = number(option, rest);
        break;
      default:
        throw new IllegalArgumentException(
            "There is no option " + option + ". See \"Host processes\" in docs/protocol.md.");
    }
  }

  private static String value(String option, Iterator<String> rest) {
    if (!rest.hasNext()) {
      throw new IllegalArgumentException(option + " needs a value.");
    }
    return rest.next();
  }

  private static int number(String option, Iterator<String> rest) {
    return number(option, value(option, rest), Integer.MAX_VALUE);
  }

  static int number(String option, String text, int max) {
    try {
      int number = Integer.parseInt(text);
      if (number >= 0 && number <= max) {
        return number;
      }
    } catch (NumberFormatException notANumber) {
      // Refused below, like one that is out of range.
    }
    throw new IllegalArgumentException(
        option + " needs a whole number from 0 to " + max + ", not '" + text + "'.");
  }
}
