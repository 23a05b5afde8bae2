package dev.farcall.internal.agent;

import dev.farcall.internal.connection.Token;
import dev.farcall.internal.host.Arguments;
import dev.farcall.internal.platform.Heap;
import dev.farcall.internal.platform.Loaders;
import dev.farcall.internal.platform.Threads;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * One attach. It ends when its last client leaves, or if none comes, so nothing stays open in the
 * app however the client's process dies.
 */
final class Visit extends AppServer {
  private static final int FIRST_CLIENT_SECONDS = 30;

  /** The system property that tells the attacher the port, until the first client has come. */
  private final String property;

  private final AtomicInteger clients = new AtomicInteger();
  private final CountDownLatch firstCame = new CountDownLatch(1);
  private final CountDownLatch lastLeft = new CountDownLatch(1);

  Visit(Arguments arguments, Token token, Loaders loaders, String property) throws IOException {
    super(arguments, token, loaders);
    this.property = property;
  }

  void begin() {
    Threads.daemon("farcall-visit", this::endInTime).start();
    System.setProperty(property, String.valueOf(port()));
    start();
  }

  @Override
  protected void clientCame() {
    clients.incrementAndGet();
    System.clearProperty(property);
    firstCame.countDown();
    super.clientCame();
  }

  @Override
  protected void clientLeft() {
    if (clients.decrementAndGet() == 0) {
      lastLeft.countDown();
    }
  }

  private void endInTime() {
    try (Visit closing = this) {
      if (firstCame.await(FIRST_CLIENT_SECONDS, TimeUnit.SECONDS)) {
        closing.lastLeft.await();
      }
    } catch (IOException | InterruptedException ended) {
      // The port is closed either way.
    } finally {
      System.clearProperty(property);
      executor.retire();
      Heap.spendReserve();
    }
  }
}
