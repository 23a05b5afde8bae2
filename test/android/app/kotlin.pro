# What a Kotlin app adds. The fixtures do not depend on the executor, so a rule stands for @Keep.
-keep class kfixtures.** { *; }

# kotlinx.coroutines ships this rule itself.
-keepclassmembers class kotlinx.coroutines.**, kotlin.coroutines.SafeContinuation { volatile <fields>; }

# ProGuard's optimiser turns coroutines into code that does not verify, and its metadata reader
# warns of classes that exist only at compile time.
-dontoptimize
-dontwarn kotlin.**,kotlinx.**,kfixtures.**,org.jetbrains.annotations.*
