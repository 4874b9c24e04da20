package org.ribsim.driver.text;

import java.util.regex.Pattern;

/** Keeps the text of a CSV cell from running as a formula in a spreadsheet. */
public final class Formulas {
  /** Spreadsheets skip leading blanks, and some take the full-width signs for the plain ones. */
  private static final Pattern START =
      Pattern.compile("[\\t\\r]|[\\s\\p{Z}\\p{Cc}]*+[-=+@\\uFF0D\\uFF1D\\uFF0B\\uFF20]");

  private Formulas() {}

  /** The text, after an apostrophe if it would otherwise be a formula. Numbers stay as they are. */
  public static String escape(String text) {
    return START.matcher(text).lookingAt() && !Decimals.isNumber(text) ? "'" + text : text;
  }

  /** The text that {@link #escape} made this cell of. */
  public static String unescape(String cell) {
    return cell.startsWith("'") && escape(cell.substring(1)).equals(cell)
        ? cell.substring(1)
        : cell;
  }
}
