/** The program that a client launches to get an executor. */
package dev.farcall.host;
