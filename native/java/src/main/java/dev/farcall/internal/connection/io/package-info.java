/**
 * A connection's traffic: transports, the outbox, encoding with its handles, and the interceptors
 * that watch.
 */
package dev.farcall.internal.connection.io;
