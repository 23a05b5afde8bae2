/** Runs the steps of one graph. It knows nothing of connections. */
package dev.farcall.internal.graph;
