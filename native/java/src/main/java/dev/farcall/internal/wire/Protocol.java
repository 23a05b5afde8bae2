package dev.farcall.internal.wire;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The numbers of docs/protocol.md. */
public final class Protocol {
  public static final int VERSION = 1;

  /** What this executor can do beyond the first release. */
  public static final List<String> FEATURES =
      Collections.unmodifiableList(
          Arrays.asList(
              "buffers",
              "exceptions",
              "live",
              "elements",
              "references",
              "abandon",
              "recorded",
              "subclasses",
              "details"));

  // Messages from the client.
  public static final int HELLO = 0;
  public static final int RUN = 1;
  public static final int STREAM = 2;
  public static final int PULL = 3;
  public static final int CANCEL = 4;
  public static final int RELEASE = 5;
  public static final int RETURN = 6;
  public static final int THROW = 7;
  public static final int DROP = 8;
  public static final int EXPOSE = 9;
  public static final int QUERY = 10;
  public static final int WRITE = 11;

  // Messages from the executor.
  public static final int WELCOME = 16;
  public static final int RESULT = 17;
  public static final int ERROR = 18;
  public static final int CALL = 19;
  public static final int FORGET = 20;
  public static final int LISTENING = 21;
  public static final int EVENTS = 22;
  public static final int TRACE = 23;
  public static final int KEPT = 24;
  public static final int TYPE = 25;
  public static final int NOTICE = 26;
  public static final int WRITTEN = 27;

  // Flags of a request.
  public static final int LIVE = 1;
  public static final int THROWN = 2;
  public static final int NATURAL = 4;

  // Tags of values.
  public static final int LIST = 0;
  public static final int MAP = 1;
  public static final int LONG = 2;
  public static final int BIG_INTEGER = 3;
  public static final int DOUBLE = 4;
  public static final int UTF16 = 5;
  public static final int DATE = 6;
  public static final int INT32S = 7;
  public static final int INT64S = 8;
  public static final int FLOAT32S = 9;
  public static final int FLOAT64S = 10;
  public static final int HANDLE = 11;
  public static final int SLOT = 12;
  public static final int CLASS = 13;
  public static final int EXPOSED = 14;
  public static final int CAST = 15;
  public static final int FUNCTION = 16;
  public static final int METHODS = 17;
  public static final int EMITTER = 18;
  public static final int SHARED = 19;

  private Protocol() {}
}
