/** One client from its hello to its end: the handshake, dispatch, and each kind of request. */
package dev.farcall.internal.connection;
