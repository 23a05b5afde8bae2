/** The three lanes in which requests run, who reads, and how a thread waits without deadlock. */
package dev.farcall.internal.connection.threads;
