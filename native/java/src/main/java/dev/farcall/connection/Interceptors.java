package dev.farcall.connection;

import dev.farcall.reflect.Scope;
import dev.farcall.reflect.Signature;
import dev.farcall.reflect.Typed;
import dev.farcall.wire.Failure;
import dev.farcall.wire.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** Calls an executor's interceptors. One that throws while only watching disturbs nothing. */
final class Interceptors {
  private final List<Interceptor> all;
  private final Scope scope;

  Interceptors(List<Interceptor> all, Scope scope) {
    this.all = new ArrayList<>(all);
    this.scope = scope;
  }

  /** Null if there are no interceptors, which then cost nothing. */
  Exchange open(long id, String kind, Graph graph) {
    return all.isEmpty() ? null : new Exchange(id, kind, graph);
  }

  /** Shows a request once, and gives the first answer to it or null. */
  Typed request(Exchange exchange) {
    if (exchange.isSeen) {
      return null;
    }
    exchange.isSeen = true;
    for (int i = 0; i < all.size() && exchange.answer == null; i++) {
      all.get(i).onRequest(exchange);
    }
    return exchange.answer;
  }

  void reply(Exchange exchange, Typed result, Failure failure) {
    if (!exchange.isSeen) {
      tell(each -> each.onRequest(exchange));
    }
    long nanos = System.nanoTime() - exchange.arrived;
    if (failure == null) {
      tell(each -> each.onResult(exchange, result.toObject(scope), nanos));
    } else {
      tell(each -> each.onError(exchange, failure, nanos));
    }
  }

  void event(String kind, long id, Signature method, Object[] args, long began) {
    if (!all.isEmpty()) {
      long nanos = System.nanoTime() - began;
      String source = kind + " " + id + (method == null ? "" : " " + method.name());
      tell(each -> each.onEvent(source, Collections.unmodifiableList(Arrays.asList(args)), nanos));
    }
  }

  private void tell(Consumer<Interceptor> call) {
    for (Interceptor interceptor : all) {
      try {
        call.accept(interceptor);
      } catch (Throwable thrown) {
        // Not the uncaught exception handler: on Android that ends the app.
        System.err.println("farcall: an interceptor threw " + Failure.of(thrown).getMessage());
      }
    }
  }
}
