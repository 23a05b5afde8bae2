package dev.farcall.internal.platform;

import java.lang.ref.SoftReference;
import java.lang.reflect.InvocationTargetException;

/** Keeps the executor able to answer when the process's heap is full. */
public final class Heap {
  private static final long MIB = 1 << 20;
  private static final Runtime RUNTIME = Runtime.getRuntime();

  /** G1 allocates only in whole free regions, each about a 2048th of the heap. */
  private static final int RESERVE_BYTES = share(2048, 32 * MIB);

  private static final int MARGIN_BYTES = share(64, 8 * MIB);

  /** Let go when an allocation fails, so that there is room to say so. */
  private static volatile byte[] reserve;

  /** The collector takes this rather than fail an allocation, on whatever thread. */
  private static volatile SoftReference<byte[]> margin = new SoftReference<>(null);

  private static volatile boolean hasEndedConnection;

  static {
    // Linking a class allocates, so the path for a full heap is walked once while there is room.
    makeRoomToReport(new InvocationTargetException(new Error()));
  }

  private Heap() {}

  /** The bytes in use, garbage included. */
  public static long used() {
    return RUNTIME.totalMemory() - RUNTIME.freeMemory();
  }

  /** A fraction of the largest heap, from 1 MiB up to {@code most} bytes. */
  public static int share(int divisor, long most) {
    return (int) Math.max(MIB, Math.min(most, RUNTIME.maxMemory() / divisor));
  }

  /** Sets the reserve aside, if it is spent and there is room for it. */
  public static void keepReserve() {
    if (reserve == null && (RUNTIME.maxMemory() - used() > 8L * RESERVE_BYTES || hasRoom())) {
      try {
        reserve = new byte[RESERVE_BYTES];
      } catch (OutOfMemoryError stillFull) {
        // The next request tries again.
      }
    }
  }

  /** Spends the reserve if this is a failure to allocate. It allocates nothing itself. */
  public static void makeRoomToReport(Throwable caught) {
    Throwable thrown = caught instanceof InvocationTargetException ? caught.getCause() : caught;
    if (thrown instanceof OutOfMemoryError) {
      spendReserve();
    }
  }

  public static void spendReserve() {
    reserve = null;
  }

  /**
   * Whether work that keeps growing may go on. Work that asks often stops while the app's other
   * threads still have the margin to allocate from.
   */
  public static boolean hasRoom() {
    if (margin.get() != null) {
      return true;
    }
    try {
      SoftReference<byte[]> spare = new SoftReference<>(new byte[MARGIN_BYTES]);
      margin = new SoftReference<>(new byte[MARGIN_BYTES]);
      return spare.get() != null;
    } catch (OutOfMemoryError full) {
      return false;
    }
  }

  /** Notes what ended a connection, for a host's exit status. It allocates nothing. */
  public static void noteFatal(Throwable caught) {
    makeRoomToReport(caught);
    if (caught instanceof OutOfMemoryError) {
      hasEndedConnection = true;
    }
  }

  /** Whether a full heap has ended a connection. */
  public static boolean hasEndedConnection() {
    return hasEndedConnection;
  }
}
