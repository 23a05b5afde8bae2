/**
 * What happens to an engine's activity, for {@code AndroidApp} in Dart to call. It lies outside
 * {@code dev.farcall}, which any policy shuts, and it reaches nothing of the executor.
 */
package farcall.events;
