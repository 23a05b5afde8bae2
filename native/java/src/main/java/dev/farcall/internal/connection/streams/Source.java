package dev.farcall.internal.connection.streams;

import dev.farcall.internal.platform.SharedThreads;
import dev.farcall.internal.reflect.convert.Elements;
import dev.farcall.internal.reflect.members.KotlinSupport;
import dev.farcall.internal.reflect.policy.Policy;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.BaseStream;

/**
 * Feeds a stream from an iterable, an iterator, a Java stream or a publisher, on a thread of the
 * pool.
 */
public final class Source {
  /** Both have the same methods. Neither can be linked: one needs Java 9, the other a library. */
  private static final List<String> PUBLISHERS =
      Arrays.asList("java.util.concurrent.Flow$", "org.reactivestreams.");

  private final EventSink stream;
  private final Object source;
  private final int step;
  private final Policy policy;
  private final SharedThreads threads;
  private volatile boolean isStopped;
  private volatile Future<?> reader;
  private volatile Object subscription;
  private volatile Class<?> subscriptionType;
  private volatile KotlinSupport.Collector flow;

  public Source(EventSink stream, Object source, int step, Policy policy, SharedThreads threads) {
    this.stream = stream;
    this.source = source;
    this.step = step;
    this.policy = policy;
    this.threads = threads;
    // A hot flow keeps nothing for latecomers, so it is joined before the client hears "ready".
    if (isA("kotlinx.coroutines.flow.SharedFlow")) {
      collect();
    }
  }

  public void start() {
    if (flow != null) {
      return;
    }
    try {
      reader = threads.pool().submit(this::read);
    } catch (OutOfMemoryError noThread) {
      fail(noThread);
    }
  }

  /** Never waits: the source's own code runs on the pool. */
  public void stop() {
    isStopped = true;
    if (reader != null) {
      reader.cancel(true);
    }
    threads.pool().execute(this::letGo);
  }

  private void read() {
    try {
      if (isA("kotlinx.coroutines.flow.Flow")) {
        collect();
      } else if (!subscribe()) {
        iterate();
      }
    } catch (Throwable thrown) {
      fail(thrown);
    }
  }

  private void collect() {
    flow =
        KotlinSupport.INSTANCE.collector(
            source,
            this::emit,
            failure -> stream.end(failure == null ? null : failure.atStep(step)));
    if (!isStopped) {
      try {
        policy.check(source.getClass(), "collect");
        flow.collect();
      } catch (Throwable refused) {
        fail(refused);
      }
    }
  }

  private void iterate() {
    Elements elements = Elements.of(policy, source);
    if (elements == null) {
      throw new Failure(
          Code.BAD_ARGUMENT,
          "A stream's source must be an array, Iterable, Map, Iterator, Enumeration, Stream,"
              + " Publisher or Flow, but got "
              + source.getClass().getName()
              + ".");
    }
    TypedValue element = isStopped ? null : elements.next();
    while (element != null && emitTyped(element)) {
      element = elements.next();
    }
    stream.end(null);
  }

  private boolean subscribe() throws ReflectiveOperationException {
    for (String family : PUBLISHERS) {
      Class<?> publisher = load(family + "Publisher");
      if (publisher != null && publisher.isInstance(source)) {
        policy.check(source.getClass(), "subscribe");
        Class<?> type = load(family + "Subscriber");
        subscriptionType = load(family + "Subscription");
        Object subscriber =
            Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, this::signal);
        publisher.getMethod("subscribe", type).invoke(source, subscriber);
        return true;
      }
    }
    return false;
  }

  /** Asks for one item at a time, so a full buffer holds the publisher back. */
  private Object signal(Object subscriber, Method method, Object[] args)
      throws ReflectiveOperationException {
    switch (method.getName()) {
      case "onSubscribe":
        subscription = args[0];
        return requestMore(!isStopped);
      case "onNext":
        return requestMore(emit(args[0]));
      case "onError":
        stream.end(Failure.thrown((Throwable) args[0]).atStep(step));
        return null;
      case "onComplete":
        stream.end(null);
        return null;
      case "equals":
        return subscriber == args[0];
      default:
        return method.invoke(this, args);
    }
  }

  private Object requestMore(boolean isWanted) throws ReflectiveOperationException {
    return isWanted
        ? subscriptionType.getMethod("request", long.class).invoke(subscription, 1L)
        : subscriptionType.getMethod("cancel").invoke(subscription);
  }

  private boolean emit(Object item) {
    return emitTyped(TypedValue.of(item));
  }

  private boolean emitTyped(TypedValue item) {
    return stream.emit(item, null, new TypedValue[] {item});
  }

  /** A Java stream can be read only once, so it is ours to close: Files.lines holds a file open. */
  private void letGo() {
    try {
      if (flow != null) {
        flow.cancel();
      } else if (subscription != null) {
        requestMore(false);
      } else if (source instanceof BaseStream) {
        policy.check(source.getClass(), "iterator");
        ((BaseStream<?, ?>) source).close();
      }
    } catch (ReflectiveOperationException | RuntimeException tooLate) {
      // The stream has its outcome already.
    }
  }

  private void fail(Throwable thrown) {
    stream.end(Failure.of(thrown).atStep(step));
  }

  private boolean isA(String name) {
    Class<?> type = load(name);
    return type != null && type.isInstance(source);
  }

  private Class<?> load(String name) {
    try {
      return Class.forName(name, false, source.getClass().getClassLoader());
    } catch (ClassNotFoundException absent) {
      return null;
    }
  }
}
