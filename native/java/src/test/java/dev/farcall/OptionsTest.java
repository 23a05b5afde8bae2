package dev.farcall;

import static dev.farcall.Client.invoke;
import static dev.farcall.Client.of;
import static dev.farcall.Client.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.farcall.connection.Exchange;
import dev.farcall.connection.Interceptor;
import dev.farcall.internal.wire.Protocol;
import dev.farcall.platform.MainThread;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import dev.farcall.wire.Limits;
import java.io.DataInputStream;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class OptionsTest {
  private static final List<Object> ABS = invoke("java.lang.Math", "abs", -7);

  @Test
  void theMainLaneNeedsAMainThread() throws Exception {
    try (Client client = Client.greeted(Farcall.builder().build())) {
      assertEquals("UNSUPPORTED_PLATFORM", client.ask(run(1, 1, ABS)).get(2));
    }
  }

  @Test
  void aMainThreadThatCarriesTheMessagesNeverWaits() throws Exception {
    TestThread main = new TestThread();
    Farcall farcall = Farcall.builder().mainThreadWaitMillis(Long.MAX_VALUE).build();
    farcall.expose("maybe", Optional.of("shared"));
    try (Client client =
        new Client(sink -> farcall.connectThrough(main, Map.of("maybe", Optional.empty()), sink))) {
      client.ask(Client.HELLO);
      client.send(run(1, 1, invoke(of(14, "maybe"), "orElseGet", of(16, 1, 0))));
      main.posted.take().run();
      assertEquals(of(18, 1, "TIMEOUT", 0), client.reply().subList(0, 4));
    }
  }

  @Test
  void aMainThreadThatOutrunsItsClientEndsTheConnectionAndSaysWhy() throws Exception {
    TestThread main = new TestThread();
    CompletableFuture<Void> reading = new CompletableFuture<>();
    Farcall farcall = Farcall.builder().mainThread(main).limits(new Limits(1024, 8, 8, 8)).build();
    try (Client client =
        new Client(sink -> farcall.connect(sink.andThen(message -> reading.join())))) {
      client.ask(Client.HELLO);
      client.send(
          run(
              1,
              1,
              invoke("java.util.Collections", "nCopies", 10_000, "x"),
              invoke(0, "forEach", of(16, 1, 1))));
      main.posted.take().run();
      reading.complete(null);
      assertEquals(of(18, 0, "LIMIT_EXCEEDED"), client.reply().subList(0, 3));
    }
  }

  @Test
  void anInterceptorAnswersOrFailsARequest() throws Exception {
    Interceptor fake =
        new Interceptor() {
          @Override
          public void onRequest(Exchange request) {
            String name = request.steps().get(0).name;
            if ("level".equals(name)) {
              request.answer(List.of(50));
            } else if ("reboot".equals(name)) {
              throw new Failure(Code.DENIED, "Not in a test.");
            }
          }
        };
    try (Client client = Client.greeted(Farcall.builder().interceptor(fake).build())) {
      List<Object> level = invoke("no.Battery", "level");
      assertEquals(of(17, 1, of(0, 50)), client.ask(run(1, 0, level)));
      assertEquals("DENIED", client.ask(run(2, 0, invoke("no.Phone", "reboot"))).get(2));
      assertEquals(of(17, 3, 7), client.ask(run(3, 0, ABS)));
      assertEquals(of(21, 4), client.ask(of(2, 4, of(level, of(12, null)), 0, 0, 8, 0)));
      assertEquals(of(22, 4, 0, 50), client.ask(of(3, 4)));
      assertEquals(of(17, 4, null), client.reply());
    }
  }

  @Test
  void theLogHasEachRequestReplyAndEventButNoValuesOrControlCharacters() throws Exception {
    List<String> lines = new CopyOnWriteArrayList<>();
    Farcall farcall = Farcall.builder().interceptor(new LoggingInterceptor(lines::add)).build();
    try (Client client = Client.greeted(farcall)) {
      client.ask(run(1, 0, invoke("java.lang.Math", "a\nb")));
      // The callback comes last, since its FORGET may arrive at any time after its run.
      List<?> call =
          client.ask(
              run(
                  2,
                  0,
                  invoke("java.util.Optional", "of", "secret"),
                  invoke(0, "map", of(16, 1, 1))));
      client.ask(of(6, call.get(1), "secret"));
    }
    assertEquals(
        List.of(
            "farcall -> run 1 [invoke java.lang.Math.a\\u000ab]",
            "farcall <- run 1 MEMBER_NOT_FOUND at step 0 (ms)",
            "farcall -> run 2 [invoke java.util.Optional.of; invoke $0.map]",
            "farcall <- callback 1 apply (ms)",
            "farcall <- run 2 java.util.Optional (ms)"),
        lines.stream().map(line -> line.replaceAll("[0-9.]+ ms", "ms")).toList());
  }

  @Test
  void anEmptyAllowListHidesExposedData() throws Exception {
    Farcall farcall = Farcall.builder().allow().build();
    farcall.expose("names", List.of("a"));
    try (Client client = Client.greeted(farcall)) {
      assertEquals("DENIED", client.ask(of(1, 1, of(), of(14, "names"), 0, 0, false)).get(2));
    }
  }

  @Test
  void theSharedExecutorCannotBeReplaced() {
    assertSame(Farcall.shared(), Farcall.shared());
    assertThrows(IllegalStateException.class, () -> Farcall.builder().buildShared());
  }

  @Test
  void aListenerHasARandomTokenAndClosesItsClients() throws Exception {
    Farcall farcall = Farcall.builder().build();
    assertThrows(IllegalArgumentException.class, () -> farcall.listen(0, "", null));
    Listener listener = farcall.listen(0);
    try (Listener other = farcall.listen(0);
        Socket socket = new Socket("127.0.0.1", listener.port())) {
      assertNotEquals(listener.token(), other.token());
      byte[] hello = Client.pack(of(0, 1, listener.token(), 1 << 20, 128));
      socket
          .getOutputStream()
          .write(ByteBuffer.allocate(4 + hello.length).putInt(hello.length).put(hello).array());
      DataInputStream in = new DataInputStream(socket.getInputStream());
      assertEquals(Protocol.WELCOME, in.readNBytes(in.readInt())[1]);
      listener.close();
      assertEquals(-1, in.read());
    }
  }

  /** Makes the test's own thread the main one. */
  private static final class TestThread implements MainThread {
    final BlockingQueue<Runnable> posted = new LinkedBlockingQueue<>();
    private final Thread thread = Thread.currentThread();

    @Override
    public void post(Runnable task) {
      posted.add(task);
    }

    @Override
    public boolean isCurrent() {
      return Thread.currentThread() == thread;
    }
  }
}
