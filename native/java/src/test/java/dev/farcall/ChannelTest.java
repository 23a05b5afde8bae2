package dev.farcall;

import static dev.farcall.Client.invoke;
import static dev.farcall.Client.of;
import static dev.farcall.Client.run;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.farcall.connection.Channel;
import dev.farcall.connection.Exchange;
import dev.farcall.connection.Interceptor;
import dev.farcall.internal.wire.Protocol;
import dev.farcall.platform.MainThread;
import dev.farcall.wire.CallbackException;
import dev.farcall.wire.Code;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ChannelTest {
  private static final List<Object> ABS = invoke("java.lang.Math", "abs", -7);

  private final Farcall farcall = Farcall.builder().build();

  @Test
  void aPostThatTheMainThreadRefusesHoldsUpNoLaterRequest() throws Exception {
    AtomicInteger posts = new AtomicInteger();
    MainThread fickle =
        new MainThread() {
          @Override
          public void post(Runnable task) {
            if (posts.getAndIncrement() == 0) {
              throw new IllegalStateException("not now");
            }
            new Thread(task).start();
          }

          @Override
          public boolean isCurrent() {
            return false;
          }
        };
    try (Client client = Client.greeted(Farcall.builder().mainThread(fickle).build())) {
      assertEquals((long) Protocol.ERROR, client.ask(run(1, 1, ABS)).get(0));
      assertEquals(of(Protocol.RESULT, 2, 7), client.ask(run(2, 1, ABS)));
    }
  }

  @Test
  void aReplyThatIsLostForLackOfMemoryEndsTheConnectionAloud() throws Exception {
    AtomicInteger failures = new AtomicInteger();
    Function<Consumer<byte[]>, Channel> starved =
        sink ->
            Farcall.builder()
                .build()
                .connect(
                    message -> {
                      if (failures.getAndDecrement() > 0) {
                        throw new OutOfMemoryError();
                      }
                      sink.accept(message);
                    });
    try (Client client = new Client(starved)) {
      client.ask(Client.HELLO);
      failures.set(3);
      List<?> reply = client.ask(run(1, 0, invoke("java.lang.Math", "abs", -1)));
      assertEquals(of(18, 0, "LIMIT_EXCEEDED"), reply.subList(0, 3));
    }
  }

  @Test
  void receiveNeitherRunsAGraphNorWaitsForTheSink() throws Exception {
    CompletableFuture<Void> gate = new CompletableFuture<>();
    CompletableFuture<Thread> sender = new CompletableFuture<>();
    try (Channel channel =
        farcall.connect(
            message -> {
              sender.complete(Thread.currentThread());
              gate.join();
            })) {
      farcall.expose("gate", gate);
      channel.receive(Client.pack(Client.HELLO));
      assertNotSame(Thread.currentThread(), sender.get());
      channel.receive(Client.pack(run(1, 0, invoke(of(14, "gate"), "join"))));
      channel.receive(Client.pack(run(2, 0, of(99))));
      channel.receive(Client.pack(of(4, 1)));
      channel.receive(new byte[] {1});
    } finally {
      gate.complete(null);
    }
  }

  @Test
  void theSinkMayAnswerAtOnce() throws Exception {
    byte[] request = Client.pack(run(1, 0, ABS));
    CompletableFuture<byte[]> result = new CompletableFuture<>();
    Channel[] channel = new Channel[1];
    channel[0] =
        farcall.connect(
            message -> {
              if (message[1] == Protocol.WELCOME) {
                channel[0].receive(request);
              } else {
                result.complete(message);
              }
            });
    channel[0].receive(Client.pack(Client.HELLO));
    assertArrayEquals(Client.pack(of(17, 1, 7)), result.get());
    channel[0].close();
  }

  @Test
  void aNewHelloDropsWhatTheOldClientHad() throws Exception {
    try (Client client = Client.greeted(farcall)) {
      assertEquals(
          of(17, 1, of(11, 1, "java.lang.Object")),
          client.ask(run(1, 0, of(1, "java.lang.Object"))));
      assertEquals(16L, client.ask(Client.HELLO).get(0));
      assertEquals("RELEASED_HANDLE", client.ask(run(1, 0, invoke(of(11, 1), "toString"))).get(2));
    }
  }

  @Test
  void aWrongVersionIsRefused() throws Exception {
    try (Client client = new Client(farcall)) {
      assertEquals(of(18, 0, "VERSION_MISMATCH"), client.ask(of(0, 2)).subList(0, 3));
    }
  }

  @Test
  void aClosedChannelSaysSo() throws Exception {
    Client client = Client.greeted(farcall);
    client.close();
    assertThrows(IllegalStateException.class, () -> client.send(run(1, 0, ABS)));
  }

  @Test
  void closingUnsubscribesStreams() throws Exception {
    CountDownLatch unsubscribed = new CountDownLatch(1);
    farcall.expose("latch", unsubscribed);
    try (Client client = Client.greeted(farcall)) {
      List<Object> steps = of(of(12, null), invoke(of(14, "latch"), "countDown"));
      assertEquals(of(21, 1), client.ask(of(2, 1, steps, 0, 0, 8, 0)));
      assertEquals(1, unsubscribed.getCount());
    }
    unsubscribed.await();
  }

  @Test
  void aStreamCancelledWhileItSubscribesClosesItsSource() throws Exception {
    Phaser meeting = new Phaser(2);
    CountDownLatch closed = new CountDownLatch(1);
    farcall.expose("meeting", meeting);
    farcall.expose("source", Stream.of(1).onClose(closed::countDown));
    List<Object> meet = invoke(of(14, "meeting"), "arriveAndAwaitAdvance");
    try (Client client = Client.greeted(farcall)) {
      client.send(of(2, 1, of(meet, meet, of(12, of(14, "source"))), 0, 0, 8, 0));
      meeting.arriveAndAwaitAdvance();
      client.send(of(4, 1));
      meeting.arriveAndAwaitAdvance();
      closed.await();
    }
  }

  @Test
  void keptSlotsComeBeforeAnError() throws Exception {
    try (Client client = Client.greeted(farcall)) {
      List<Object> steps = of(ABS, invoke("java.lang.Thread", "yield"), invoke(0, "nothing"), ABS);
      List<?> kept = client.ask(of(1, 1, steps, null, 0, 0, false, of(0, 1, 2, 3)));
      assertEquals(of(24, 1, of(11, 1, "java.lang.Integer"), null), kept);
      assertEquals(of(18, 1, "MEMBER_NOT_FOUND", 2), client.reply().subList(0, 4));
    }
  }

  @Test
  void everyMentionOfACallbackIsCountedEvenInARefusedGraph() throws Exception {
    try (Client client = Client.greeted(farcall)) {
      List<Object> function = of(16, 5, null);
      List<?> refusal = client.ask(run(1, 0, invoke(of(11, 9), "run", function, function)));
      assertEquals("RELEASED_HANDLE", refusal.get(2));
      assertEquals(of(20, 5, 2), client.ask(of(10, 2, "stats", true)));
    }
  }

  @Test
  void theLatestClientToExposeANameWins() throws Exception {
    IntSupplier remote = farcall.remote("answer", IntSupplier.class);
    List<Object> expose = of(9, 1, "answer", of(16, 1, 0));
    try (Client first = Client.greeted(farcall)) {
      first.ask(expose);
      try (Client second = Client.greeted(farcall)) {
        second.ask(expose);
        assertEquals(2, answeredBy(second, remote, 2));
      }
      assertEquals(1, answeredBy(first, remote, 1));
    }
    assertEquals(
        Code.MEMBER_NOT_FOUND, assertThrows(CallbackException.class, remote::getAsInt).code());
  }

  @Test
  void aClientThatLeavesWhileItExposesLeavesNothingBehind() throws Exception {
    AtomicReference<Client> client = new AtomicReference<>();
    Interceptor closing =
        new Interceptor() {
          @Override
          public void onRequest(Exchange request) {
            // A broken message ends the connection.
            client.get().channel.receive(new byte[0]);
          }
        };
    Farcall executor = Farcall.builder().interceptor(closing).build();
    client.set(Client.greeted(executor));
    client.get().send(of(9, 1, "answer", of(16, 1, 0)));
    IntSupplier remote = executor.remote("answer", IntSupplier.class);
    assertEquals(
        Code.MEMBER_NOT_FOUND, assertThrows(CallbackException.class, remote::getAsInt).code());
  }

  private static int answeredBy(Client client, IntSupplier remote, int answer) throws Exception {
    CompletableFuture<Integer> result = CompletableFuture.supplyAsync(remote::getAsInt);
    client.send(of(6, client.reply().get(1), answer));
    return result.get();
  }
}
