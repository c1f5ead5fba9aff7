package org.cycledg.cli;

import java.util.Collection;
import java.util.Locale;

/** Finds the word that a user meant to type. */
final class Spelling {
  private Spelling() {}

  /** "; did you mean X?" for the nearest known word, or empty if none is near. */
  static String suggestion(String typed, Collection<String> known) {
    String best = "";
    int bestDistance = typed.length() > 5 ? 3 : 2;
    for (String word : known) {
      boolean prefix = typed.length() > 3 && (word.startsWith(typed) || typed.startsWith(word));
      int distance = prefix ? 1 : editDistance(typed.toLowerCase(Locale.ROOT), word);
      if (distance < bestDistance) {
        best = word;
        bestDistance = distance;
      }
    }
    return best.isEmpty() ? "" : "; did you mean " + best + "?";
  }

  /** Swapping two neighbouring letters counts as one edit. */
  private static int editDistance(String a, String b) {
    int[][] table = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          table[i][j] = i + j;
          continue;
        }
        int replace = table[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        table[i][j] = Math.min(replace, Math.min(table[i - 1][j], table[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          table[i][j] = Math.min(table[i][j], table[i - 2][j - 2] + 1);
        }
      }
    }
    return table[a.length()][b.length()];
  }
}
