/** The Flutter plugin, which gives each engine a channel to the shared executor. */
package dev.farcall.flutter;
