package dev.farcall;

import static dev.farcall.Client.flagged;
import static dev.farcall.Client.invoke;
import static dev.farcall.Client.of;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.farcall.internal.wire.Protocol;
import java.lang.ref.WeakReference;
import java.lang.reflect.Proxy;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What the executor sends to natural calls beyond their results. */
@Timeout(60)
class NaturalRequestsTest {
  private static final int LIVE = Protocol.NATURAL | Protocol.LIVE;
  private static final List<Object> NEW_OBJECT = of(1, "java.lang.Object");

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

  @Test
  void aTypeIsDescribedOnce() throws Exception {
    List<?> type = client.ask(flagged(1, LIVE, null, of(1, "java.io.File", "a")));
    assertEquals(of(25, 1, "java.io.File"), type.subList(0, 3));
    assertTrue(type.containsAll(List.of("java.lang.Object", "java.lang.Comparable")));
    assertEquals(of(17, 1, of(11, 1, "java.io.File", 1)), client.reply());
    assertEquals(
        of(17, 2, of(11, 2, "java.io.File", 1)),
        client.ask(flagged(2, LIVE, null, of(1, "java.io.File", "b"))));
  }

  @Test
  void stepsThatHaveRunAreKeptBeforeACallAndWhenTheRunParks() throws Exception {
    client.ask(flagged(1, LIVE, null, NEW_OBJECT));
    client.reply();
    CompletableFuture<String> future = new CompletableFuture<>();
    farcall.expose("future", future);
    Object[] steps = {
      NEW_OBJECT,
      invoke("java.util.Objects", "requireNonNullElseGet", null, of(16, 1, 0)),
      NEW_OBJECT,
      of(7, of(14, "future")),
      NEW_OBJECT,
      invoke("java.lang.Math", "abs", -1)
    };
    assertEquals(kept(2), client.ask(flagged(2, LIVE, of(0, 2, 4), steps)));
    assertEquals(of(19, 1, 1), client.reply().subList(0, 3));
    assertEquals(kept(3), client.ask(of(6, 1, "answer")));
    future.complete("done");
    assertEquals(kept(4), client.reply());
    assertEquals(of(17, 2, 1), client.reply());
  }

  private static List<Object> kept(int handle) {
    return of(24, 2, of(11, handle, "java.lang.Object", 1));
  }

  @Test
  void aCursorBatchesACollectionAndNeverReadsAheadInALazySource() throws Exception {
    farcall.expose("list", List.of(1, 2, 3));
    Iterator<Integer> lazy = IntStream.range(0, 3).iterator();
    farcall.expose("lazy", lazy);
    assertEquals(
        of(17, 1, of(0, 1, 2)), client.ask(Client.run(1, 0, of(14, of(14, "list")), of(15, 0, 2))));
    assertEquals(
        of(17, 2, of(0, 0)), client.ask(Client.run(2, 0, of(14, of(14, "lazy")), of(15, 0, 9))));
    assertEquals(1, lazy.next());
  }

  @Test
  void anUnknownFlagIsRefused() throws Exception {
    assertEquals(
        of(18, 1, "INVALID_GRAPH"), client.ask(flagged(1, 8, null, NEW_OBJECT)).subList(0, 3));
  }

  @Test
  void aConnectionPinsNoClassLoader() throws Exception {
    WeakReference<ClassLoader> loader = exposePlugin();
    Object[] steps = {invoke(of(14, "plugin"), "run"), of(5, of(14, "plugin"))};
    assertEquals(25L, client.ask(flagged(1, LIVE, null, steps)).get(0));
    client.reply();
    client.send(of(5, 1));
    farcall.unexpose("plugin");
    while (loader.get() != null) {
      System.gc();
      Thread.sleep(10);
    }
  }

  private WeakReference<ClassLoader> exposePlugin() {
    ClassLoader loader = new ClassLoader() {};
    Class<?>[] interfaces = {Runnable.class};
    farcall.expose(
        "plugin", Proxy.newProxyInstance(loader, interfaces, (self, method, args) -> null));
    return new WeakReference<>(loader);
  }
}
