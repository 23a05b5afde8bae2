# Rules for R8 and ProGuard, which remove or rename what is reached only by name.

# @Keep on a class keeps all of it; on a member, that member and the name of its class.
-keep @interface dev.farcall.Keep
-keep @dev.farcall.Keep class * { *; }
-keepclasseswithmembers,includedescriptorclasses class * { @dev.farcall.Keep <methods>; }
-keepclasseswithmembers,includedescriptorclasses class * { @dev.farcall.Keep <fields>; }

# Conversions read generic types, and nested classes are found through their outer class.
-keepattributes Signature,InnerClasses,EnclosingMethod,Record

# The runtime finds an enum's constants by calling values() by name.
-keepclassmembers enum * { public static **[] values(); }

# A policy denies the executor's classes by name, and stack traces are cut at one of them.
-keepnames class dev.farcall.** { *; }

# Kotlin support is created by name, so that an app without Kotlin never loads it.
-keep class dev.farcall.internal.reflect.kotlin.Kotlin { <init>(); }

# msgpack-core constructs its buffers by name. The jar has its own copy; a source build does not.
-keep class org.msgpack.core.buffer.MessageBuffer* { <init>(...); }
-keep class dev.farcall.shaded.msgpack.core.buffer.MessageBuffer* { <init>(...); }

# Only its Unsafe mode, which the executor never uses, needs these.
-dontwarn sun.misc.Unsafe
-dontwarn sun.nio.ch.DirectBuffer

# Used only where the runtime has it, which Android does from API 34.
-dontwarn java.lang.ClassValue
-keepclassmembers class dev.farcall.internal.platform.ClassCache$* { *** computeValue(...); }

# The agent is for JVMs, and nothing in an Android app refers to it.
-dontwarn dev.farcall.internal.agent.**

# What the executor reads of Kotlin's libraries. In an app without them, these match nothing.
-keepattributes RuntimeVisibleAnnotations
-keep class kotlin.Metadata { *; }
-keep class kotlin.Unit { *** INSTANCE; }
-keep class kotlin.ResultKt { *** throwOnFailure(...); }
-keep interface kotlin.jvm.functions.Function* { *; }
-keep interface kotlin.coroutines.Continuation { *; }
-keep interface kotlin.coroutines.CoroutineContext { *** plus(...); }
-keep class kotlin.coroutines.EmptyCoroutineContext { *** INSTANCE; }
-keep class kotlin.coroutines.intrinsics.IntrinsicsKt* { *** getCOROUTINE_SUSPENDED(); }
-keep interface kotlinx.coroutines.Job { void cancel(java.util.concurrent.CancellationException); }
-keep class kotlinx.coroutines.JobKt* { *** Job(kotlinx.coroutines.Job); }
-keep class kotlinx.coroutines.ExecutorsKt { *** from(java.util.concurrent.Executor); }
-keep class kotlinx.coroutines.Dispatchers { *** getMain(); }
-keep class kotlinx.coroutines.MainCoroutineDispatcher { *** getImmediate(); }
-keep class kotlinx.coroutines.CoroutineDispatcher { *** isDispatchNeeded(...); }
-keep interface kotlinx.coroutines.Deferred { *** await(...); }
-keep interface kotlinx.coroutines.flow.Flow { *; }
-keep interface kotlinx.coroutines.flow.FlowCollector { *; }
-keep interface kotlinx.coroutines.flow.*SharedFlow, kotlinx.coroutines.flow.*StateFlow { *; }
-keepnames class kotlin.jvm.internal.DefaultConstructorMarker

# A data class is filled by the names of its parameters, which ProGuard would make p0, p1 and so on.
-keepparameternames

# A policy shuts these by name.
-keepnames interface kotlin.reflect.*
