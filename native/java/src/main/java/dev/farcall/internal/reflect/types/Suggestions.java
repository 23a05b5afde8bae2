package dev.farcall.internal.reflect.types;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Finds the names that a misspelt one probably meant. */
public final class Suggestions {
  public static final int FAR = Integer.MAX_VALUE;

  private static final int MAX_NEAR = 4;
  private static final int MAX_LISTED = 20;

  private Suggestions() {}

  /** A sentence that offers the nearest names, with a space before it; or nothing. */
  public static String near(String name, Collection<String> known) {
    Map<String, Integer> distances = new HashMap<>();
    for (String candidate : known) {
      distances.put(candidate, distance(name, candidate));
    }
    return offer(distances);
  }

  /** Like {@link #near}, but lists the names if none is near and they are few. */
  public static String nearOrAll(String name, Collection<String> known) {
    String near = near(name, known);
    return near.isEmpty() && !known.isEmpty() && known.size() <= MAX_LISTED
        ? " Use " + either(new ArrayList<>(new TreeSet<>(known))) + "."
        : near;
  }

  public static String offer(Map<String, Integer> distances) {
    int best = distances.values().stream().min(Integer::compare).orElse(FAR);
    if (best == FAR) {
      return "";
    }
    List<String> nearest =
        distances.keySet().stream()
            .filter(name -> distances.get(name) <= best + 1)
            .sorted(
                Comparator.<String, Integer>comparing(distances::get)
                    .thenComparing(Comparator.naturalOrder()))
            .limit(MAX_NEAR)
            .collect(Collectors.toList());
    return " Did you mean " + either(nearest) + "?";
  }

  public static String either(List<String> names) {
    int last = names.size() - 1;
    String others = names.subList(0, last).stream().collect(Collectors.joining(", "));
    return last == 0 ? names.get(0) : others + " or " + names.get(last);
  }

  /** How many slips lie between two names, whatever their case; or {@link #FAR}. */
  public static int distance(String written, String candidate) {
    if (written.length() > 2 * candidate.length() + 2) {
      return FAR;
    }
    String a = written.toLowerCase(Locale.ROOT);
    String b = candidate.toLowerCase(Locale.ROOT);
    int allowed = 1 + a.length() / 4;
    if (Math.abs(a.length() - b.length()) <= allowed) {
      int edits = edits(a, b);
      if (edits <= allowed) {
        return edits;
      }
    }
    // A part of a name: "name" for getName, "toUpper" for toUpperCase.
    boolean isPart =
        a.length() >= 3 && b.length() >= 3 && (b.startsWith(a) || b.endsWith(a) || a.endsWith(b));
    return isPart ? allowed + 1 : FAR;
  }

  /** Insertions, deletions, replacements, and swaps of neighbours. */
  private static int edits(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
