/** What an app uses to carry the messages of an executor, and to watch its requests. */
package dev.farcall.connection;
