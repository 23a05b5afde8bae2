package dev.farcall.internal.connection;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** What a client must show. Only its SHA-256 digest is kept, and that is no secret. */
public final class Token {
  private final byte[] digest;

  public Token(byte[] digest) {
    this.digest = digest.clone();
  }

  public static Token of(String text) {
    return new Token(digest(text));
  }

  /** Comparing digests takes the same time whatever the token's length, too. */
  boolean matches(String given) {
    return MessageDigest.isEqual(digest, digest(given));
  }

  private static byte[] digest(String text) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every Java runtime has SHA-256", e);
    }
  }
}
