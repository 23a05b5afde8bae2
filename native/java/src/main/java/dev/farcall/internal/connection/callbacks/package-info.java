/**
 * Native code's calls to a client: its callbacks, the objects that it exposes, and the calls that
 * await an answer.
 */
package dev.farcall.internal.connection.callbacks;
