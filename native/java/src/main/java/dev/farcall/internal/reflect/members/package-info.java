/**
 * What a class has: its methods, overloads, fields and properties, found once. Nothing here
 * initialises a class.
 */
package dev.farcall.internal.reflect.members;
