# What a Kotlin app adds. The fixtures do not depend on the executor, so a rule stands for @Keep.
-keep class kfixtures.** { *; }

# An app's build has these annotations, and Android's own classes.
-dontwarn org.jetbrains.annotations.*,android.annotation.*
