/**
 * The Java executor. Start with {@link dev.farcall.Farcall}.
 *
 * <p>Every public type is supported, except those under {@code dev.farcall.internal} and {@code
 * dev.farcall.shaded}, which may change in any release.
 */
package dev.farcall;
