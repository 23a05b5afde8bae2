/** Generates subclasses: as class files on a JVM, and as dex on Android. */
package dev.farcall.internal.reflect.subclass;
