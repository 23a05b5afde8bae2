package dev.farcall.internal.host;

import dev.farcall.Farcall;
import dev.farcall.wire.Limits;
import java.util.Arrays;
import java.util.Iterator;

/** The host's command line. A wrong one is an {@link IllegalArgumentException}. */
public final class Arguments {
  public final Farcall.Builder builder = Farcall.builder();

  /** The descriptors to read and write, or null for stdin and stdout. */
  public int[] pipes;

  /** The port to listen on, or -1. */
  public int port = -1;

  public String bind;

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
    builder.limits(new Limits(messageBytes, depth, steps, handles));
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
        builder.allow(value(option, rest));
        break;
      case "--allow-none":
        builder.allow();
        break;
      case "--deny":
        builder.deny(value(option, rest));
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
        builder.mainThreadWaitMillis(number(option, rest));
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
