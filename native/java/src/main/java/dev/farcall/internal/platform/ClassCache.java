package dev.farcall.internal.platform;

import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicReference;

/** What is known of each class, kept so that it never stops a plugin's loader being collected. */
public final class ClassCache<V> {
  private static final int RECENT = 128;
  private static final boolean HAS_CLASS_VALUE =
      Reflective.find("java.lang.ClassValue", "remove", Class.class) != null;

  /** For the classes that outlive this library in any case, which are nearly all. */
  private final ConcurrentMap<Class<?>, V> lasting = new ConcurrentHashMap<>();

  /** Some of those again. Every call asks, and a map's call of {@code hashCode} is not inlined. */
  @SuppressWarnings("unchecked")
  private final Entry<V>[] recent = (Entry<V>[]) new Entry<?>[RECENT];

  private volatile Store<V> passing;

  public ClassCache() {}

  /** Whether a class lives as long as this library does, so that holding it pins nothing. */
  public static boolean isLasting(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    for (ClassLoader own = ClassCache.class.getClassLoader(); own != null; own = own.getParent()) {
      if (own == loader) {
        return true;
      }
    }
    return loader == null;
  }

  /** The value for a class, or null. */
  public V get(Class<?> type) {
    int place = System.identityHashCode(type) & (RECENT - 1);
    Entry<V> entry = recent[place];
    if (entry != null && entry.type == type) {
      return entry.value;
    }
    V value = lasting.get(type);
    if (value != null) {
      recent[place] = new Entry<>(type, value);
    }
    return value != null || passing == null || isLasting(type) ? value : passing.get(type);
  }

  /** Keeps a value unless there is one already, and gives the one that is kept. */
  public V put(Class<?> type, V value) {
    V earlier =
        isLasting(type) ? lasting.putIfAbsent(type, value) : passing().putIfAbsent(type, value);
    return earlier == null ? value : earlier;
  }

  private synchronized Store<V> passing() {
    if (passing == null) {
      passing = HAS_CLASS_VALUE ? OnClass.create() : new Weak<>();
    }
    return passing;
  }

  /** Its fields are final, so threads can share it with no lock. */
  private static final class Entry<V> {
    final Class<?> type;
    final V value;

    Entry(Class<?> type, V value) {
      this.type = type;
      this.value = value;
    }
  }

  interface Store<V> {
    V get(Class<?> type);

    V putIfAbsent(Class<?> type, V value);
  }

  /** The class itself holds the value, so the value may refer back to it. */
  private static final class OnClass<V> extends ClassValue<AtomicReference<V>> {
    static <V> Store<V> create() {
      OnClass<V> cells = new OnClass<>();
      return new Store<V>() {
        @Override
        public V get(Class<?> type) {
          return cell(type).get();
        }

        @Override
        public V putIfAbsent(Class<?> type, V value) {
          return cell(type).compareAndSet(null, value) ? null : get(type);
        }

        private AtomicReference<V> cell(Class<?> type) {
          return ((ClassValue<AtomicReference<V>>) cells).get(type);
        }
      };
    }

    @Override
    protected AtomicReference<V> computeValue(Class<?> type) {
      return new AtomicReference<>();
    }
  }

  /** For Android before API 34. A value refers to its class, so it must be weak too. */
  static final class Weak<V> implements Store<V> {
    private final Map<Class<?>, WeakReference<V>> values = new WeakHashMap<>();

    @Override
    public synchronized V get(Class<?> type) {
      WeakReference<V> reference = values.get(type);
      return reference == null ? null : reference.get();
    }

    @Override
    public synchronized V putIfAbsent(Class<?> type, V value) {
      V earlier = get(type);
      if (earlier == null) {
        values.put(type, new WeakReference<>(value));
      }
      return earlier;
    }
  }
}
