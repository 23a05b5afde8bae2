package dev.farcall;

import static dev.farcall.Client.bytes;
import static dev.farcall.Client.flagged;
import static dev.farcall.Client.invoke;
import static dev.farcall.Client.of;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.farcall.internal.wire.Protocol;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** SHARED and WRITTEN, as they cross the wire. */
@Timeout(60)
class SharedValuesTest {
  private final Farcall farcall = Farcall.builder().build();
  private Client client;

  @BeforeEach
  void connect() throws Exception {
    client = Client.greeted(farcall);
  }

  @AfterEach
  void close() {
    client.close();
  }

  private static List<Object> fill(Object array, int from, int to, Object value) {
    return invoke("java.util.Arrays", "fill", array, from, to, value);
  }

  @Test
  void exactlyTheChangedRangeIsReported() throws Exception {
    Random random = new Random(1);
    for (int id = 1; id <= 200; id++) {
      int width = 1 << random.nextInt(4);
      width = width == 2 ? 1 : width;
      int length = 1 + random.nextInt(5000);
      int from = random.nextInt(length);
      int to = from + 1 + random.nextInt(length - from);
      Object zeros = packed(width, ByteBuffer.allocate(length * width));
      int[] ones = IntStream.range(0, (to - from) * width).map(i -> -1).toArray();
      assertEquals(
          of(27, id, of(0, from, packed(width, bytes(ones)))),
          client.ask(flagged(id, 0, null, fill(of(19, 0, zeros), from, to, -1))));
      assertEquals(of(17, id, null), client.reply());
    }
  }

  private static Object packed(int width, ByteBuffer bytes) {
    return width == 1 ? bytes : of(width == 4 ? Protocol.INT32S : Protocol.INT64S, bytes);
  }

  @Test
  void floatsAreComparedByTheirBits() throws Exception {
    Object nanAndMinusZero = of(Protocol.FLOAT32S, bytes(1, 0, 0xc0, 0x7f, 0, 0, 0, 0x80));
    assertEquals(
        of(27, 1, of(0, 1, of(Protocol.FLOAT32S, bytes(0, 0, 0, 0)))),
        client.ask(flagged(1, 0, null, fill(of(19, 0, nanAndMinusZero), 1, 2, 0))));
  }

  @Test
  void theClientsWritesMergeWithJavasEvenIfTheRunFailsFirst() throws Exception {
    Object first = fill(of(19, 0, bytes(0, 0, 0)), 0, 1, 7);
    Object second = invoke("java.util.Arrays", "toString", of(19, 0, bytes(0, 0, 5)));
    assertEquals(of(27, 1, of(0, 0, bytes(7))), client.ask(flagged(1, 0, null, first, second)));
    assertEquals(of(17, 1, "[7, 0, 5]"), client.reply());

    Object failing = invoke("java.lang.Integer", "parseInt", "x");
    assertEquals(
        of(27, 2, of(0, 0, bytes(7))), client.ask(flagged(2, 0, null, first, failing, second)));
    assertEquals(of(18, 2, "NATIVE_EXCEPTION"), client.reply().subList(0, 3));
  }

  @Test
  void aChangedListNamesTheSharedValuesInIt() throws Exception {
    Object list = of(19, 0, of(0, of(19, 1, of(0)), of(19, 2, bytes(1)), "last"));
    Object reverse = invoke("java.util.Collections", "reverse", list);
    assertEquals(
        of(27, 1, of(0, 0, of(0, "last", of(19, 2), of(19, 1)))),
        client.ask(flagged(1, Protocol.LIVE | Protocol.NATURAL, null, reverse)));
    client.reply();

    assertEquals(
        of(26, "changed"), client.ask(flagged(2, Protocol.NATURAL, null, reverse)).subList(0, 2));
    client.reply();
    assertEquals(of(17, 3, null), client.ask(flagged(3, Protocol.NATURAL, null, reverse)));
  }

  @Test
  void repeatsCountAgainstTheLimits() throws Exception {
    for (int repeats : new int[] {1, 2}) {
      List<Object> lists = new ArrayList<>(List.of(of(19, 0, of(0))));
      for (int n = 1; n < (repeats == 1 ? 130 : 60); n++) {
        Object inner = of(19, n - 1);
        lists.add(of(19, n, repeats == 1 ? of(0, inner) : of(0, inner, inner)));
      }
      Object step = invoke("java.util.Objects", "hash", lists.toArray());
      assertEquals(
          of(18, repeats, "LIMIT_EXCEEDED"),
          client.ask(flagged(repeats, Protocol.NATURAL, null, step)).subList(0, 3));
    }
  }
}
