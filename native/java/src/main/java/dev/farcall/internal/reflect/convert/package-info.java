/**
 * Arguments in, results out, filling and snapshots. Overloads are chosen here too, since choosing
 * rehearses conversions, and filling chooses among setters.
 */
package dev.farcall.internal.reflect.convert;
