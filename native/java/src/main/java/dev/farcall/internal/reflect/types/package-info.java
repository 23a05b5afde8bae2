/**
 * Generic types, numbers, typed values and suggestions: what the rest of reflection is built on.
 */
package dev.farcall.internal.reflect.types;
