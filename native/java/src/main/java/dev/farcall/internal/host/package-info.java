/** The parts of the host process: its arguments, pipes and main loop. */
package dev.farcall.internal.host;
