package dev.farcall;

import static dev.farcall.Client.invoke;
import static dev.farcall.Client.of;
import static dev.farcall.Client.run;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Graphs that the real client never sends. */
@Timeout(60)
class MalformedTest {
  private static final List<Object> COUNT = invoke(of(14, "counter"), "incrementAndGet");

  static List<List<Object>> tails() {
    return List.of(
        of(of()),
        of(of(13)),
        of(of(0, 0)),
        of(of(2, 0, "name", "extra")),
        of(invoke(1, "self")),
        of(invoke(-1, "negative")),
        of(invoke(1L << 32, "wraps")),
        of(invoke(of(12, 0), "slotAsValue")),
        of(invoke(0, "map", of(1, "key"))),
        of(invoke(0, "tag", of(19))),
        of(invoke(0, "emitter", of(18))),
        of(invoke(0, "digits", of(3, "1e5"))),
        of(invoke(0, "packed", of(7, "text"))),
        of(of(4, "java.lang.Object", of(0))),
        of(of(8, 0)),
        of(of(9, null)),
        of(of(8, 0), of(9, null), invoke(1, "closedLoop")),
        of(of(12, null)),
        of(invoke(0, "unknownShared", of(19, 0))),
        of(invoke(0, "skippedNumber", of(19, 1, of(0)))),
        of(invoke(0, "cycle", of(19, 0, of(0, of(19, 0))))),
        of(invoke(0, "sharedTwice", of(19, 0, of(19, 1, of(0))))),
        of(invoke(0, "sharedText", of(19, 0, "text"))),
        of(
            of(8, 0),
            invoke(0, "a", of(19, 0, of(0, of(12, 1)))),
            of(9, null),
            invoke(0, "b", of(19, 0))),
        of(invoke(0, "listIntoBody", of(19, 0, of(0))), of(16, 0), of(9, of(19, 0))),
        of(of(16, 0), of(9, of(19, 0, new byte[1])), invoke(0, "outOfBody", of(19, 0))),
        of(of(16, 0)),
        of(of(16, 0), of(7, 0), of(9, null)),
        of(of(16, 0), of(9, of(12, 1))),
        of(of(16, 1), of(17, 1, 0), of(9, null), invoke(2, "closedBody")),
        of(of(16, 1), of(9, null), of(17, 1, 0)),
        of(of(17, 0, 0)),
        of(of(15, 0, 0)),
        of(of(18)),
        of(of(19), of(9, null)),
        of(of(19), of(20, false), of(20, false), of(9, null)),
        of(of(19), of(8, 0), of(20, false), of(9, null), of(9, null)),
        of(of(20, true)),
        of(of(21, "java.lang.Object", 4, of(1))),
        of(of(23, "int")));
  }

  @ParameterizedTest
  @MethodSource("tails")
  void noStepRunsAndTheConnectionGoesOn(List<Object> tail) throws Exception {
    Farcall farcall = Farcall.builder().build();
    farcall.expose("counter", new AtomicInteger());
    List<Object> steps = new ArrayList<>(List.of(COUNT));
    steps.addAll(tail);
    try (Client client = Client.greeted(farcall)) {
      assertEquals(
          of(18, 1, "INVALID_GRAPH"), client.ask(run(1, 0, steps.toArray())).subList(0, 3));
      assertEquals(of(17, 2, 1), client.ask(run(2, 0, COUNT)));
    }
  }
}
