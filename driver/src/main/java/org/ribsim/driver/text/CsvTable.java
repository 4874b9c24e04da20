package org.ribsim.driver.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.ribsim.kernel.model.Refusal;

/**
 * A table as spreadsheets save it: in any encoding of {@link TextFiles}, split by commas,
 * semicolons, tabs, bars or spaces, with decimal points or commas, blank rows and titles.
 */
public final class CsvTable {
  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([,;|\\t])\"?\\n");

  /** Below the first row, a comment's mark needs a blank after it: {@code #1} may be a name. */
  private static final Pattern COMMENT = Pattern.compile("\\s*+(?:#++|%++|//)( |$)?");

  private static final Pattern DOTTED_ADDRESS = Pattern.compile("\\d+(\\.\\d+){3}");

  /** A row that is not blank. Cells are trimmed, and empty ones at its end are left out. */
  public record CsvRow(Place place, List<String> cells) {
    /** The cell in a column, counted from 0; empty if the row is shorter or the column is -1. */
    public String cell(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** The first column with one of the lower-case headings, ignoring case and units; or -1. */
    public int column(Collection<String> headings) {
      for (int i = 0; i < cells.size(); i++) {
        if (headings.contains(heading(cells.get(i)))) {
          return i;
        }
      }
      return -1;
    }
  }

  private final List<CsvRow> rows = new ArrayList<>();
  private final List<CsvRow> skipped = new ArrayList<>();
  private final char delimiter;
  private final Set<Character> groupMarks = new HashSet<>();
  private boolean decimalCommas;
  private boolean decimalPoints;

  private CsvTable(String source, String text) {
    Matcher declared = DECLARED.matcher(text);
    boolean isDeclared = declared.lookingAt();
    String body = withoutComments(source, isDeclared ? text.substring(declared.end() - 1) : text);
    delimiter = isDeclared ? declared.group(1).charAt(0) : Delimiters.of(body);
    for (CsvRow line : lines(source, body)) {
      boolean title =
          rows.isEmpty() && line.cells().stream().filter(cell -> !cell.isEmpty()).count() < 2;
      boolean comment =
          line.cell(0).startsWith("#") && (rows.isEmpty() || line.cell(0).startsWith("# "));
      boolean fence = line.cell(0).startsWith("```");
      (title || comment || fence ? skipped : rows).add(line);
    }
    skipped.sort(Comparator.comparingInt(line -> line.place().line()));
    if (rows.isEmpty()) {
      throw new Refusal(source + " has no row with two or more cells; separate cells by commas");
    }
    for (CsvRow row : rows) {
      for (String cell : row.cells()) {
        if (Decimals.isNumber(cell) && !Decimals.mayGroupThousands(cell)) {
          decimalCommas |= cell.contains(",");
          decimalPoints |= cell.contains(".");
        } else if (Decimals.isGrouped(cell) && !DOTTED_ADDRESS.matcher(cell).matches()) {
          char mark = Decimals.groupMark(cell);
          groupMarks.add(mark);
          decimalCommas |= mark != ',' && (mark == '.' || cell.contains(","));
          decimalPoints |= mark != '.' && (mark == ',' || cell.contains("."));
        }
      }
    }
  }

  /** Reads a file, or refuses one that has no table. */
  public static CsvTable read(Path file) {
    return parse(file.toString(), TextFiles.read(file));
  }

  /** As {@link #read}; {@code source} names the text in messages. */
  public static CsvTable parse(String source, String text) {
    return new CsvTable(source, TextFiles.normalize(text));
  }

  /** A heading in lower case, without its unit, and with underscores between its words. */
  public static String heading(String cell) {
    String words = cell.toLowerCase(Locale.ROOT).split("[(\\[]", -1)[0].strip();
    return words.replace(' ', '_').replace('-', '_');
  }

  /** The rows, at least one, with the header if there is one. */
  public List<CsvRow> rows() {
    return List.copyOf(rows);
  }

  /** Comments, and titles: rows above the table that have a single cell. */
  public List<CsvRow> skipped() {
    return List.copyOf(skipped);
  }

  /**
   * A cell's finite number. The other cells decide whether 1,250 and 1.250 have a decimal mark.
   *
   * @param what names the number in a refusal
   */
  public double number(CsvRow row, int column, String what) {
    return number(row.cell(column), what, row.place());
  }

  /** As {@link #number(CsvRow, int, String)}, for a cell's text or a part of it. */
  public double number(String cell, String what, Place place) {
    String text = Decimals.isGrouped(cell) ? Decimals.ungroup(cell) : cell;
    if (Decimals.mayGroupThousands(cell)) {
      boolean comma = cell.contains(",");
      boolean decimal =
          comma
              ? decimalCommas && !decimalPoints
              : !decimalCommas && (decimalPoints || delimiter != ';');
      boolean groups = groupMarks.contains(comma ? ',' : '.');
      if (decimal == groups) {
        throw Decimals.ambiguous(cell, what, place);
      }
      text = decimal ? cell.replace(',', '.') : cell.replaceAll("[.,]", "");
    }
    return Decimals.finite(text, what, place);
  }

  /** Whether the cell is a number, with or without marks between its thousands. */
  public static boolean isNumber(String cell) {
    return Decimals.isNumber(cell) || Decimals.isGrouped(cell);
  }

  /** Whether blanks separate the cells, so that no cell can be empty. */
  public boolean isSplitByBlanks() {
    return delimiter == ' ';
  }

  /** Refuses a row with more cells than the table has columns, as decimal commas can cause. */
  public void requireWidth(CsvRow row, int columns) {
    if (row.cells().size() > columns) {
      String remedy =
          delimiter == ','
              ? "write decimal points, and quote names that have a comma"
              : "remove the rest";
      throw row.place()
          .refuse(
              "the row has %s cells, not %s; %s".formatted(row.cells().size(), columns, remedy));
    }
  }

  /** Blanks out the comments, whose quotes and commas mean nothing, and keeps them as skipped. */
  private String withoutComments(String source, String text) {
    StringBuilder kept = new StringBuilder();
    boolean begun = false;
    int number = 0;
    for (String line : text.lines().toList()) {
      number++;
      Matcher mark = COMMENT.matcher(line);
      if (mark.lookingAt() && (!begun || mark.group(1) != null)) {
        skipped.add(new CsvRow(new Place(source, number), List.of(line.strip())));
      } else {
        kept.append(line);
        begun |= !line.isBlank();
      }
      kept.append('\n');
    }
    return kept.toString();
  }

  private List<CsvRow> lines(String source, String text) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(delimiter != ' ')
            .get();
    List<CsvRow> lines = new ArrayList<>();
    int line = 1;
    long cellCount = 0;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        Place place = new Place(source, line);
        cellCount += record.size();
        if (cellCount > YamlTree.MAX_VALUES) {
          throw place.refuse("more cells than the limit of " + YamlTree.MAX_VALUES);
        }
        List<String> cells = cells(record);
        if (!cells.isEmpty()) {
          lines.add(new CsvRow(place, cells));
        }
        line = (int) parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new Place(source, line)
          .refuse("a quoted cell is not closed, or text follows its closing quote");
    }
    return lines;
  }

  private List<String> cells(CSVRecord record) {
    List<String> cells = new ArrayList<>();
    for (String cell : record) {
      String trimmed = cell.replace('\u00A0', ' ').strip();
      if (delimiter == ' ' && trimmed.equals("#")) {
        break;
      }
      if (delimiter != ' ' || !trimmed.isEmpty()) {
        cells.add(trimmed);
      }
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return List.copyOf(cells);
  }
}
