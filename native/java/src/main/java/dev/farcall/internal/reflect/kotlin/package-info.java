/**
 * All support for Kotlin. Other packages see it only as {@link
 * dev.farcall.internal.reflect.members.KotlinSupport}.
 */
package dev.farcall.internal.reflect.kotlin;
