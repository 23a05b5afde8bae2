/** The executor's own layers. Nothing under this package is supported, even where it is public. */
package dev.farcall.internal;
