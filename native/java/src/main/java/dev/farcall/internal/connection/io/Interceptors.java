package dev.farcall.internal.connection.io;

import dev.farcall.connection.Interceptor;
import dev.farcall.internal.reflect.convert.Conversions;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.wire.Graph;
import dev.farcall.wire.Failure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** Calls an executor's interceptors. One that throws while only watching disturbs nothing. */
public final class Interceptors {
  private final List<Interceptor> all;
  private final Scope scope;

  public Interceptors(List<Interceptor> all, Scope scope) {
    this.all = new ArrayList<>(all);
    this.scope = scope;
  }

  /** Null if there are no interceptors, which then cost nothing. */
  public InterceptedRequest open(long id, String kind, Graph graph) {
    return all.isEmpty() ? null : new InterceptedRequest(id, kind, graph);
  }

  /** Shows a request once, and gives the first answer to it or null. */
  public TypedValue request(InterceptedRequest exchange) {
    if (exchange.isSeen) {
      return null;
    }
    exchange.isSeen = true;
    for (int i = 0; i < all.size() && exchange.answer == null; i++) {
      all.get(i).onRequest(exchange);
    }
    return exchange.answer;
  }

  public void reply(InterceptedRequest exchange, TypedValue result, Failure failure) {
    if (!exchange.isSeen) {
      tell(each -> each.onRequest(exchange));
    }
    long nanos = System.nanoTime() - exchange.arrived;
    if (failure == null) {
      tell(each -> each.onResult(exchange, Conversions.toObject(scope, result), nanos));
    } else {
      tell(each -> each.onError(exchange, failure, nanos));
    }
  }

  public void event(String kind, long id, Signature method, TypedValue[] args, long began) {
    if (!all.isEmpty()) {
      long nanos = System.nanoTime() - began;
      String source = kind + " " + id + (method == null ? "" : " " + method.name());
      tell(each -> each.onEvent(source, objects(args), nanos));
    }
  }

  private List<Object> objects(TypedValue[] values) {
    List<Object> objects = new ArrayList<>();
    for (TypedValue value : values) {
      objects.add(Conversions.toObject(scope, value));
    }
    return Collections.unmodifiableList(objects);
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
