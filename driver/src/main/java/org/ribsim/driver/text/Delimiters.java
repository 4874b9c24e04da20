package org.ribsim.driver.text;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the character that separates a table's cells. A space stands for any run of blanks. */
final class Delimiters {
  private static final int SAMPLE_LINES = 200;
  private static final Pattern COMMA_BY_BLANK = Pattern.compile("(^|\\s),|,(\\s|$)");

  /** Rocketfuel writes a space in a name as a plus: {@code San+Jose,+CA}. */
  private static final Pattern COMMA_IN_NAME = Pattern.compile(",\\+\\p{L}");

  private Delimiters() {}

  /** The first candidate that is on most lines. Commas come late, since numbers may have them. */
  static char of(String text) {
    List<String> sample =
        text.lines()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .limit(SAMPLE_LINES)
            .map(line -> line.replaceAll("\"[^\"]*+\"", "q").strip())
            .toList();
    char best = ' ';
    long most = 0;
    for (char candidate : new char[] {';', '\t', '|', ','}) {
      long lines = sample.stream().filter(line -> line.indexOf(candidate) >= 0).count();
      if (2 * lines > sample.size()) {
        best = candidate;
        break;
      }
      if (lines > most && sample.get(sample.size() - 1).indexOf(candidate) >= 0) {
        most = lines;
        best = candidate;
      }
    }
    return best == ',' && commasAreInsideCells(sample) ? ' ' : best;
  }

  /** Whether blanks split the lines evenly, into numbers or into names that make more sense. */
  private static boolean commasAreInsideCells(List<String> sample) {
    List<List<String>> byBlanks = split(sample, "\\s+");
    int width = byBlanks.get(0).size();
    if (width < 2
        || byBlanks.stream().anyMatch(cells -> cells.size() != width)
        || sample.stream().anyMatch(line -> COMMA_BY_BLANK.matcher(line).find())) {
      return false;
    }
    return byBlanks.stream().flatMap(List::stream).allMatch(Decimals::isNumber)
        || sample.stream().anyMatch(line -> COMMA_IN_NAME.matcher(line).find())
        || (namesRecur(byBlanks) && !namesRecur(split(sample, ",")));
  }

  private static List<List<String>> split(List<String> lines, String separator) {
    return lines.stream().map(line -> List.of(line.split(separator, -1))).toList();
  }

  /** In a list of links or demands, some name stands in both of the first two columns. */
  private static boolean namesRecur(List<List<String>> rows) {
    Set<String> firsts = rows.stream().map(cells -> cells.get(0)).collect(Collectors.toSet());
    return rows.stream().anyMatch(cells -> cells.size() > 1 && firsts.contains(cells.get(1)));
  }
}
