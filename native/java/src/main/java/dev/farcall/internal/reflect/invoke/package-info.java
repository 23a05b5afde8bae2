/** Calls methods and constructors, reads and sets fields, and describes classes. */
package dev.farcall.internal.reflect.invoke;
