package dev.farcall.internal.reflect.kotlin;

import dev.farcall.internal.platform.ClassCache;
import dev.farcall.internal.platform.Threads;
import dev.farcall.internal.reflect.types.Access;
import java.lang.reflect.Method;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/** The parts of one app's Kotlin libraries that running a coroutine takes. Found once. */
final class Coroutines {
  /** Where coroutines go on after they suspend. They may block here, and idle threads end. */
  static final Executor THREADS =
      Executors.newCachedThreadPool(task -> Threads.daemon("farcall-coroutine", task));

  private static final ClassCache<Coroutines> CACHE = new ClassCache<>();

  /** What a suspend function returns to say that its outcome will come later. */
  final Object suspended;

  final Class<?> continuationType;

  private final Method throwOnFailure;
  private final Object emptyContext;
  private final Method plus;

  // Null without kotlinx.coroutines.
  private Method newJob;
  private Method cancel;
  private Object dispatcher;
  private Method isDispatchNeeded;

  /** {@code Dispatchers.Main.immediate}; null if the app has none. */
  private Object main;

  private Coroutines(Class<?> user) throws ReflectiveOperationException {
    Class<?> context = KotlinRuntime.load(user, "kotlin.coroutines.CoroutineContext");
    continuationType = KotlinRuntime.load(user, "kotlin.coroutines.Continuation");
    suspended =
        find(user, "kotlin.coroutines.intrinsics.IntrinsicsKt", "getCOROUTINE_SUSPENDED")
            .invoke(null);
    throwOnFailure = find(user, "kotlin.ResultKt", "throwOnFailure", Object.class);
    emptyContext =
        KotlinRuntime.load(user, "kotlin.coroutines.EmptyCoroutineContext")
            .getField("INSTANCE")
            .get(null);
    plus = context.getMethod("plus", context);
    Class<?> job;
    try {
      job = KotlinRuntime.load(user, "kotlinx.coroutines.Job");
    } catch (ClassNotFoundException absent) {
      return;
    }
    newJob = find(user, "kotlinx.coroutines.JobKt", "Job", job);
    cancel = job.getMethod("cancel", CancellationException.class);
    // With Dispatchers.IO here, withContext(Dispatchers.IO) would stay on the caller's thread.
    dispatcher =
        find(user, "kotlinx.coroutines.ExecutorsKt", "from", Executor.class).invoke(null, THREADS);
    isDispatchNeeded =
        find(user, "kotlinx.coroutines.CoroutineDispatcher", "isDispatchNeeded", context);
    main = findMain(user);
  }

  /** Where there is none, the library has a stand-in that throws when it is asked anything. */
  private Object findMain(Class<?> user) {
    try {
      Object plain = find(user, "kotlinx.coroutines.Dispatchers", "getMain").invoke(null);
      Object immediate =
          find(user, "kotlinx.coroutines.MainCoroutineDispatcher", "getImmediate").invoke(plain);
      isDispatchNeeded.invoke(immediate, emptyContext);
      return immediate;
    } catch (ReflectiveOperationException none) {
      return null;
    }
  }

  /** Finds the libraries that a class of the app sees. */
  static Coroutines of(Class<?> user) throws ReflectiveOperationException {
    Coroutines known = CACHE.get(user);
    if (known == null) {
      known = new Coroutines(user);
      CACHE.put(user, known);
    }
    return known;
  }

  /** Null without kotlinx.coroutines. */
  Object newJob() throws ReflectiveOperationException {
    return newJob == null ? null : newJob.invoke(null, (Object) null);
  }

  Object contextOf(Object job, boolean staysOnMain) throws ReflectiveOperationException {
    if (job == null) {
      return emptyContext;
    }
    boolean isOnMain =
        staysOnMain && main != null && !(Boolean) isDispatchNeeded.invoke(main, emptyContext);
    return plus.invoke(job, isOnMain ? main : dispatcher);
  }

  void cancel(Object job) throws ReflectiveOperationException {
    cancel.invoke(job, new CancellationException("The client cancelled the request."));
  }

  /** The value of a {@code kotlin.Result}; or its exception, as an InvocationTargetException. */
  Object unwrap(Object result) throws ReflectiveOperationException {
    throwOnFailure.invoke(null, result);
    return result;
  }

  /** A facade may inherit its methods from a class that is not public. */
  private static Method find(Class<?> user, String facade, String name, Class<?>... parameters)
      throws ReflectiveOperationException {
    Method method = KotlinRuntime.load(user, facade).getMethod(name, parameters);
    Access.open(method);
    return method;
  }
}
