package dev.farcall.host;

import dev.farcall.Farcall;
import dev.farcall.Listener;
import dev.farcall.internal.host.Arguments;
import dev.farcall.internal.host.Exit;
import dev.farcall.internal.host.MainLoop;
import dev.farcall.internal.host.Pipes;
import dev.farcall.internal.host.WarmUp;
import dev.farcall.internal.platform.Heap;
import dev.farcall.internal.platform.Threads;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;

/**
 * The process that {@code launch('java')} starts. It ends when its input does, whatever native code
 * is doing.
 */
public final class Host {
  /** How long streams get to unsubscribe. */
  private static final long GRACE_MILLIS = 500;

  private Host() {}

  public static void main(String[] args) {
    new WarmUp().start();
    MainLoop mainLoop = new MainLoop();
    try {
      Arguments arguments = new Arguments(args);
      Exit exit = Exit.prepare();
      Farcall farcall = arguments.builder().mainThread(mainLoop).buildShared();
      if (arguments.port >= 0) {
        listen(farcall, arguments, exit);
      } else {
        serve(
            farcall,
            arguments.pipes == null
                ? Pipes.standard()
                : Pipes.inherited(arguments.pipes[0], arguments.pipes[1]),
            exit);
      }
    } catch (IllegalArgumentException wrong) {
      fail(wrong.getMessage(), Exit.WRONG_USAGE);
    } catch (IOException e) {
      fail(e.getMessage(), Exit.FAILED);
    }
    mainLoop.run();
  }

  // Classes rather than lambdas here and on a first request's path: a JVM's first lambda is slow.
  private static void serve(Farcall farcall, Pipes pipes, Exit exit) {
    Thread own =
        Threads.daemon(
            "farcall",
            new Runnable() {
              @Override
              public void run() {
                try {
                  farcall.serve(pipes);
                } catch (EOFException parentLeft) {
                  // It ended before its hello, which is no fault of ours.
                } catch (IOException e) {
                  fail("Cannot use the pipes: " + e.getMessage(), Exit.FAILED);
                } finally {
                  pipes.close();
                }
              }
            });
    own.start();
    Threads.daemon(
            "farcall-exit",
            new Runnable() {
              @Override
              public void run() {
                try {
                  pipes.awaitClose();
                  own.join(GRACE_MILLIS);
                } catch (InterruptedException stray) {
                  run();
                } finally {
                  exit.with(Heap.hasEndedConnection() ? Exit.OUT_OF_MEMORY : Exit.OK);
                }
              }
            })
        .start();
  }

  private static void listen(Farcall farcall, Arguments arguments, Exit exit) throws IOException {
    String token = System.getenv("FARCALL_TOKEN");
    if (token == null || token.isEmpty()) {
      throw new IllegalArgumentException(
          "--listen needs a token in the environment variable FARCALL_TOKEN.");
    }
    InputStream stdin = System.in;
    System.setIn(new ByteArrayInputStream(new byte[0]));
    Listener listener;
    try {
      listener =
          farcall.listen(
              arguments.port,
              token,
              arguments.bind == null ? null : InetAddress.getByName(arguments.bind));
    } catch (IOException e) {
      throw new IOException("Cannot listen on port " + arguments.port + ": " + e.getMessage(), e);
    }
    System.out.println("{\"port\":" + listener.port() + "}");
    Threads.daemon("farcall-exit", () -> exitAfter(stdin, listener, exit)).start();
  }

  private static void exitAfter(InputStream stdin, Listener listener, Exit exit) {
    try {
      while (stdin.read() >= 0) {
        // Only the end matters.
      }
      listener.close();
    } catch (IOException broken) {
      // Broken input has ended too.
    } finally {
      exit.with(Exit.OK);
    }
  }

  private static void fail(String message, int status) {
    System.err.println("farcall: " + message);
    System.exit(status);
  }
}
