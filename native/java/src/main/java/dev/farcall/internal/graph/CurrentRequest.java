package dev.farcall.internal.graph;

/** The innermost request that each thread is running. */
public final class CurrentRequest {
  /** What a wait or a recorded function needs to know of the request that it is part of. */
  public interface Running {
    long id();

    boolean isCancelled();

    /** How many background requests lead to it through callbacks, itself included. */
    int backgroundDepth();

    ThrowSite throwSite();
  }

  private static final ThreadLocal<Running> CURRENT = new ThreadLocal<>();

  private CurrentRequest() {}

  /** Null if this thread is running none. */
  public static Running get() {
    return CURRENT.get();
  }

  public static void set(Running request) {
    CURRENT.set(request);
  }

  public static boolean isCancelled() {
    Running current = CURRENT.get();
    return current != null && current.isCancelled();
  }

  /** 0 if this thread is running none. */
  public static long id() {
    Running current = CURRENT.get();
    return current == null ? 0 : current.id();
  }
}
