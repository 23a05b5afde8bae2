package dev.farcall.internal.reflect.policy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyTest {
  @ParameterizedTest
  @CsvSource({
    "java.lang.Math, java.lang.Math, max, true",
    "java.lang.Math, java.lang.StrictMath, max, false",
    "java.lang.Math.max, java.lang.Math, max, true",
    "java.lang.Math#m*, java.lang.Math, abs, false",
    "java.*, java.util.concurrent.TimeUnit, sleep, true",
    "*List, java.util.ArrayList, size, true",
    "*List, java.util.Collections, emptyList, false",
    "java.util.AbstractMap$SimpleEntry#<init>, java.util.AbstractMap$SimpleEntry, new, true",
    "java.util.List, java.util.ArrayList, size, false",
    "java.util.List, java.util.Collections$EmptyList, size, true",
    "java.io.Serializable, java.util.Collections$EmptyList, toString, false",
    "java.lang.Object, java.util.Collections$EmptyList, toString, false"
  })
  void allowing(String rule, Class<?> type, String member, boolean isAllowed) {
    assertEquals(isAllowed, new Policy(List.of(rule), List.of()).permits(type, member));
  }

  @ParameterizedTest
  @CsvSource({
    "java.lang.Thread, java.util.concurrent.ForkJoinWorkerThread, getPool, true",
    "java.lang.Runnable, java.lang.Thread, start, true",
    "java.lang.Object#wait, java.lang.String, wait, true",
    "java.lang.*, java.util.ArrayList, toString, false",
    "java.io.*, java.util.Scanner, close, true",
    "java.io.*, java.util.Scanner, next, false",
    "*#exit, java.lang.System, exit, true"
  })
  void denying(String rule, Class<?> type, String member, boolean isDenied) {
    assertEquals(isDenied, !new Policy(null, List.of(rule)).permits(type, member));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "#max", "java.lang.", "a#b#c", "java.io.File ", "java/io/*", "Math#max(int)"})
  void aRuleThatCouldMatchNothingIsRefused(String rule) {
    assertThrows(IllegalArgumentException.class, () -> new Policy(null, List.of(rule)));
  }
}
