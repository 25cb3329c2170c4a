package dev.modelfile.runtime.internal.shared.text;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that a misspelt one was meant to be. */
public final class Spelling {
  private Spelling() {}

  /** Returns the closest candidate, if it is close enough to be a slip. Letter case is ignored. */
  public static Optional<String> nearest(String name, Collection<String> candidates) {
    return nearest(name, candidates, name.length() <= 4 ? 1 : 2);
  }

  public static Optional<String> nearest(String name, Collection<String> candidates, int maxTypos) {
    String best = null;
    int fewest = maxTypos + 1;
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - name.length()) < fewest) {
        int typos = typos(name.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
        if (typos < fewest) {
          fewest = typos;
          best = candidate;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** Counts letters added, dropped, changed, or swapped with a neighbour. */
  private static int typos(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int changed = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(changed, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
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
