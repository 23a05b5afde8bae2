/** The app's main thread, as an executor needs to know it. */
package dev.farcall.platform;
