/** Where a stream's events come from, and where they wait for the client. */
package dev.farcall.internal.connection.streams;
