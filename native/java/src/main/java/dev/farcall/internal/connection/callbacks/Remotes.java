package dev.farcall.internal.connection.callbacks;

import dev.farcall.internal.connection.io.Lifetime;
import dev.farcall.internal.reflect.convert.Callback;
import dev.farcall.internal.reflect.types.Suggestions;
import dev.farcall.wire.CallbackException;
import dev.farcall.wire.Code;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/** The objects that clients have exposed. Where several use one name, the latest wins. */
public final class Remotes {
  private final List<Remote> all = new CopyOnWriteArrayList<>();

  public Remotes() {}

  /** An implementation that finds the client's object anew at each call. */
  public <T> T proxy(String name, Class<T> type) {
    InvocationHandler handler =
        (self, method, args) -> {
          if (method.getDeclaringClass() != Object.class) {
            Callback current = find(name);
            return current.handlerAs(type).invoke(current.as(type), method, args);
          } else if (method.getName().equals("equals")) {
            return self == args[0];
          }
          return method.getName().equals("hashCode")
              ? System.identityHashCode(self)
              : "remote " + name;
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  /** Offers a callback, or with null withdraws what this connection offered. */
  public synchronized void put(Lifetime owner, String name, Callback callback) {
    Remote added = new Remote(owner, name, callback);
    // A connection that closed meanwhile has had its objects removed, and will not again.
    if (callback != null && !owner.isClosed()) {
      all.add(0, added);
    }
    all.removeIf(each -> each != added && each.owner == owner && each.name.equals(name));
  }

  public synchronized void removeAll(Lifetime owner) {
    for (Remote remote : all) {
      if (remote.owner == owner) {
        all.remove(remote);
      }
    }
  }

  private Callback find(String name) {
    Set<String> names = new HashSet<>();
    for (Remote remote : all) {
      if (remote.name.equals(name)) {
        return remote.callback;
      }
      names.add(remote.name);
    }
    throw new CallbackException(
        Code.MEMBER_NOT_FOUND,
        "No client has exposed an object named " + name + "." + Suggestions.near(name, names));
  }

  private static final class Remote {
    final Lifetime owner;
    final String name;
    final Callback callback;

    Remote(Lifetime owner, String name, Callback callback) {
      this.owner = owner;
      this.name = name;
      this.callback = callback;
    }
  }
}
