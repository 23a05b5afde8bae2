/** Reads and writes messages, and checks a graph before any of it runs. */
package dev.farcall.internal.wire;
