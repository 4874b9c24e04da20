package org.ribsim.driver.text;

import java.util.Collection;
import java.util.Locale;

/** Finds what a user probably meant. */
public final class Spelling {
  private static final int LONGEST_COMPARED = 64;

  private Spelling() {}

  /**
   * The end of a message about an unknown word: the nearest valid one, if any is valid. One that
   * shares no letter with it is only an example.
   */
  public static String suggest(String word, Collection<String> valid) {
    String nearest = null;
    int least = Integer.MAX_VALUE;
    String typed = fold(word);
    for (String candidate : valid) {
      String folded = fold(candidate);
      // An abbreviation, such as rate for arrival_rate, is nearer than its edit distance says.
      boolean part = typed.length() > 2 && folded.contains(typed);
      int distance = part ? 1 + distance(typed, folded) / 2 : 2 * distance(typed, folded);
      if (distance < least) {
        least = distance;
        nearest = candidate;
      }
    }
    if (nearest == null) {
      return "; there is none";
    }
    return least < 2 * Math.max(typed.length(), fold(nearest).length())
        ? "; did you mean " + Place.quote(nearest) + "?"
        : "; the valid ones include " + Place.quote(nearest);
  }

  private static String fold(String word) {
    return word.substring(0, Math.min(word.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
  }

  /** Levenshtein's distance. */
  private static int distance(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (a.charAt(i) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
