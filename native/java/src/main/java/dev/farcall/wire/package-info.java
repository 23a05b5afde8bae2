/** What an app sees of the protocol: errors, limits, and the steps that interceptors are shown. */
package dev.farcall.wire;
