package dev.farcall.internal.wire;

import java.util.Set;

/** What the ids in a message mean on its connection. */
public interface References {
  /** What a handle stands for, or null if there is none. */
  Object handle(long id);

  /**
   * The callback with this id. Each call counts as one mention.
   *
   * @param arity how many parameters a function declares, or -1
   * @param methods the names in an object of functions, or null for a function
   */
  Object callback(long id, int arity, Set<String> methods);
}
