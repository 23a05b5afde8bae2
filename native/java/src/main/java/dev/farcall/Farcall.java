package dev.farcall;

import dev.farcall.connection.ByteStream;
import dev.farcall.connection.Channel;
import dev.farcall.connection.Interceptor;
import dev.farcall.internal.connection.Connection;
import dev.farcall.internal.connection.ExecutorState;
import dev.farcall.internal.connection.MessageChannel;
import dev.farcall.internal.platform.Loaders;
import dev.farcall.internal.platform.Platform;
import dev.farcall.internal.reflect.policy.Policy;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.platform.MainThread;
import dev.farcall.wire.Limits;
import java.io.IOException;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * An executor: it runs the graphs that clients send. It does nothing until it is given a client by
 * {@link #listen} or {@link #connect}, and it is safe to use from any thread.
 *
 * <pre>{@code
 * Farcall.shared().expose("repository", repository);
 * Listener listener = Farcall.shared().listen(7001);
 * }</pre>
 */
public final class Farcall {
  private static Farcall shared;

  private final ExecutorState executor;

  private Farcall(ExecutorState executor) {
    this.executor = executor;
  }

  public static Builder builder() {
    return new Builder();
  }

  /**
   * The process's own executor. A host process serves this one, so code that it loads can reach it.
   */
  public static synchronized Farcall shared() {
    if (shared == null) {
      shared = builder().build();
    }
    return shared;
  }

  /**
   * The platform's own UI thread, which is Android's main Looper. Null where only the app knows.
   */
  public static MainThread systemMainThread() {
    return Platform.mainThread();
  }

  /**
   * Lets clients reach an object with {@code exposed(name)}. It replaces any other of that name.
   */
  public void expose(String name, Object object) {
    executor.expose(Objects.requireNonNull(name, "name"), Objects.requireNonNull(object, "object"));
  }

  /** Withdraws a name. Handles that clients already have to its object stay valid. */
  public void unexpose(String name) {
    executor.unexpose(name);
  }

  /**
   * What a client has exposed under a name, as an interface. Each call goes to the client that
   * exposed the name most recently, so the result may be kept while clients come and go. With no
   * such client, a call throws {@link dev.farcall.wire.CallbackException}.
   */
  public <T> T remote(String name, Class<T> type) {
    return executor.remote(Objects.requireNonNull(name, "name"), type);
  }

  /** Listens on loopback, with a random token. Port 0 picks a free one. */
  public Listener listen(int port) throws IOException {
    return listen(port, null, null);
  }

  /**
   * Listens for TCP clients. Whoever has the token can run any code that the policy allows.
   *
   * @param token null for a random one
   * @param address null for loopback. Anything wider prints a warning, since nothing is encrypted
   */
  public Listener listen(int port, String token, InetAddress address) throws IOException {
    return new Listener(executor, port, token, address).start();
  }

  /**
   * Serves a message channel.
   *
   * @param sink takes each whole message for the client, in order, on one of the executor's or the
   *     app's threads but never the main one. It may wait, which holds the executor back
   */
  public Channel connect(Consumer<byte[]> sink) {
    return new MessageChannel(executor, Objects.requireNonNull(sink, "sink"));
  }

  /**
   * Like {@link #connect}, for a channel whose messages travel through the main thread, as
   * Flutter's do. That thread could never get an answer while it waits, so it never waits.
   *
   * @param names objects for this channel alone, found before the exposed ones. It is read live
   */
  public Channel connectThrough(
      MainThread mainThread, Map<String, ?> names, Consumer<byte[]> sink) {
    ExecutorState own =
        new ExecutorState(
            executor,
            Objects.requireNonNull(mainThread, "mainThread"),
            Objects.requireNonNull(names, "names"));
    return new MessageChannel(own, Objects.requireNonNull(sink, "sink"));
  }

  /** Serves one private byte stream on the calling thread, with no token, until it ends. */
  public void serve(ByteStream stream) throws IOException {
    Connection.serve(executor, stream, null);
  }

  /** An executor's options. */
  public static final class Builder {
    private final List<Interceptor> interceptors = new ArrayList<>();
    private final List<String> deny = new ArrayList<>();
    private List<String> allow;
    private Limits limits = Limits.DEFAULT;
    private MainThread mainThread = Platform.mainThread();
    private long mainThreadWaitMillis = 2000;
    private Loaders loaders = Loaders.ofCaller();
    private boolean privateAccess;

    private Builder() {}

    public Builder limits(Limits value) {
      limits = Objects.requireNonNull(value, "limits");
      return this;
    }

    /**
     * Adds to the allow-list. Calling it with no globs makes an empty one, which denies everything.
     */
    public Builder allow(String... globs) {
      allow = allow == null ? new ArrayList<>() : allow;
      Collections.addAll(allow, globs);
      return this;
    }

    /** Adds rules that deny, whatever the allow-list says. */
    public Builder deny(String... globs) {
      Collections.addAll(deny, globs);
      return this;
    }

    /** Adds an interceptor. They are called in the order that they were added. */
    public Builder interceptor(Interceptor interceptor) {
      interceptors.add(Objects.requireNonNull(interceptor, "interceptor"));
      return this;
    }

    /** Says which thread {@code thread: 'main'} means. */
    public Builder mainThread(MainThread value) {
      mainThread = Objects.requireNonNull(value, "mainThread");
      return this;
    }

    /**
     * How long the main thread may wait for a callback's value or for room in a stream. 0 fails at
     * once.
     */
    public Builder mainThreadWaitMillis(long millis) {
      if (millis < 0) {
        throw new IllegalArgumentException("The main thread's wait cannot be negative: " + millis);
      }
      mainThreadWaitMillis = millis;
      return this;
    }

    /**
     * Where classes are found by name. The default is the loader of this library, after the calling
     * thread's context loader if that descends from it.
     */
    public Builder classLoader(ClassLoader value) {
      loaders = Loaders.of(Objects.requireNonNull(value, "classLoader"));
      return this;
    }

    /**
     * Whether clients also reach the members of the app's own classes that are not public. Under a
     * policy those are denied all the same.
     */
    public Builder privateAccess(boolean value) {
      privateAccess = value;
      return this;
    }

    /**
     * Makes the executor.
     *
     * @throws IllegalArgumentException if a policy rule is malformed
     */
    public Farcall build() {
      Scope scope = new Scope(loaders, new Policy(allow, deny), privateAccess, limits);
      return new Farcall(
          new ExecutorState(
              scope,
              interceptors,
              mainThread,
              TimeUnit.MILLISECONDS.toNanos(mainThreadWaitMillis)));
    }

    /**
     * Makes the executor that {@link Farcall#shared} gives.
     *
     * @throws IllegalStateException if that exists already
     */
    public Farcall buildShared() {
      synchronized (Farcall.class) {
        if (shared != null) {
          throw new IllegalStateException(
              "The shared executor exists already. Call buildShared() before anything calls"
                  + " Farcall.shared().");
        }
        shared = build();
        return shared;
      }
    }
  }
}
