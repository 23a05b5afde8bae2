package dev.farcall.internal.platform;

import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.lang.ref.WeakReference;
import java.lang.reflect.Proxy;
import java.util.List;
import org.junit.jupiter.api.Test;

class ClassCacheTest {
  @Test
  void withoutClassValueAValueThatNamesItsClassPinsNothing() {
    ClassCache.Store<List<Class<?>>> store = new ClassCache.Weak<>();
    WeakReference<ClassLoader> loader = fill(store);
    for (int i = 0; i < 20 && loader.get() != null; i++) {
      System.gc();
    }
    assertNull(loader.get());
    assertNull(store.get(String.class));
  }

  private static WeakReference<ClassLoader> fill(ClassCache.Store<List<Class<?>>> store) {
    ClassLoader loader = new ClassLoader() {};
    Class<?> type = Proxy.newProxyInstance(loader, new Class<?>[0], (a, b, c) -> null).getClass();
    List<Class<?>> value = List.of(type);
    assertNull(store.putIfAbsent(type, value));
    assertSame(value, store.putIfAbsent(type, List.of()));
    return new WeakReference<>(loader);
  }
}
