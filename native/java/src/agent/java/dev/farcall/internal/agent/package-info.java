/**
 * Puts an executor into a JVM that did not embed one. These sources are apart from the rest because
 * Android, which builds the executor from source, has no {@code java.lang.instrument}.
 */
package dev.farcall.internal.agent;
