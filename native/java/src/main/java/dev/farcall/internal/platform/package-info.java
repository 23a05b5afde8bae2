/**
 * All that differs between Java 8, later JVMs and Android, and the threads that an executor makes.
 */
package dev.farcall.internal.platform;
