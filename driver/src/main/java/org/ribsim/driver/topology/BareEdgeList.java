package org.ribsim.driver.topology;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ribsim.driver.text.CsvTable;
import org.ribsim.driver.text.CsvTable.CsvRow;
import org.ribsim.driver.text.Decimals;
import org.ribsim.driver.text.Place;
import org.ribsim.kernel.model.Refusal;

/**
 * Decides what a table without a header holds. Any text that no other reader knows ends up here, so
 * every row must look like a link of one network, and a third column must have one reading.
 */
final class BareEdgeList {
  /** More channels than a fibre's band has, and fewer kilometres than a backbone's longest link. */
  private static final double LARGEST_LIKELY_CAPACITY = 400;

  private static final Pattern WORD =
      Pattern.compile("[^{}\\[\\]=*<>]*[\\p{L}\\p{N}][^{}=<>]*(?<!:)");
  private static final Pattern ABOUT_LENGTHS =
      Pattern.compile("(?i)\\b(km|kilomet(er|re)s?|miles|lengths?|distances?|weights?|costs?)\\b");
  private static final String OVERRIDE =
      "; put # before it, or name the columns, as in --columns from,to,capacity";

  private final CsvTable table;
  private final Notes notes;
  private final List<CsvRow> links;

  BareEdgeList(CsvTable table, Notes notes) {
    this.table = table;
    this.notes = notes;
    refuseMatrix(table.rows());
    links = withoutCounts(table.rows());
    requireLinks();
  }

  List<CsvRow> links() {
    return links;
  }

  /** The header that the file lacks. */
  CsvRow header(ImportOptions options) {
    Place place = links.get(0).place();
    if (links.stream().allMatch(row -> row.cells().size() == 2)) {
      return new CsvRow(place, List.of("from", "to"));
    }
    String third = thirdColumn(options);
    notes.add(
        "The edge list has no header, so its third column is taken as the %s; if it is not, give --columns from,to,%s"
            .formatted(third, third.equals("length") ? "capacity" : "length"));
    return new CsvRow(place, List.of("from", "to", third));
  }

  private String thirdColumn(ImportOptions options) {
    if (hasCountsAbove() || options.setsCapacities()) {
      return "length";
    }
    boolean hinted =
        table.skipped().stream()
            .anyMatch(line -> ABOUT_LENGTHS.matcher(String.join(" ", line.cells())).find());
    for (CsvRow row : links) {
      if (CsvTable.isNumber(row.cell(2))) {
        double value = table.number(row, 2, "the third column");
        if (hinted || value > LARGEST_LIKELY_CAPACITY || value != Math.rint(value)) {
          throw row.place()
              .refuse(
                  "the third column has no heading, and %s may be a length or a capacity; give --columns from,to,capacity, or --columns from,to,length with --capacity N"
                      .formatted(row.cell(2)));
        }
      }
    }
    return "capacity";
  }

  /**
   * optical-rl-gym's files begin with a line for the number of nodes, and one for that of links.
   */
  private boolean hasCountsAbove() {
    List<CsvRow> counts =
        table.skipped().stream().filter(line -> line.cell(0).matches("\\d{1,9}")).toList();
    if (counts.size() != 2) {
      return false;
    }
    int promised = Integer.parseInt(counts.get(1).cell(0));
    if (promised != links.size() && 2L * promised != links.size()) {
      throw counts
          .get(1)
          .place()
          .refuse(
              "this line counts %s links, but %s follow; correct it, or put # before it"
                  .formatted(promised, links.size()));
    }
    return true;
  }

  private static void refuseMatrix(List<CsvRow> rows) {
    int size = rows.size();
    boolean square =
        size > 1
            && rows.stream().allMatch(row -> row.cells().size() == size)
            && rows.stream().flatMap(row -> row.cells().stream()).allMatch(TrafficMatrix::isValue);
    if (square
        && (size > 3
            || IntStream.range(0, size).allMatch(i -> rows.get(i).cell(i).matches("-|[0.,]*")))) {
      throw rows.get(0)
          .place()
          .refuse(
              "this is a square matrix, not a list of links; a traffic matrix goes after --traffic."
                  + " If its rows are links, name the columns, as in --columns from,to,capacity");
    }
  }

  /** Drops a first line that has the numbers of nodes and of links. */
  private List<CsvRow> withoutCounts(List<CsvRow> rows) {
    CsvRow first = rows.get(0);
    List<CsvRow> rest = rows.subList(1, rows.size());
    Map<String, Integer> uses = uses(rest);
    List<String> counts = List.of(String.valueOf(uses.size()), String.valueOf(rest.size()));
    if (rest.isEmpty() || !first.cells().equals(counts)) {
      return rows;
    }
    if (rest.get(0).cells().size() == 2
        && uses.size() != rest.size()
        && rest.size() <= uses.size() + 1) {
      throw first
          .place()
          .refuse("this line may count the nodes and links, or be a link" + OVERRIDE);
    }
    notes.add("Skipped line " + first.place().line() + ", which counts the nodes and links");
    return rest;
  }

  private void requireLinks() {
    Map<String, Integer> uses = uses(links);
    long numbered = links.stream().filter(BareEdgeList::hasNumberedEnds).count();
    long withFigure = links.stream().filter(row -> row.cells().size() == 3).count();
    List<CsvRow> odd =
        links.stream()
            .filter(
                row -> {
                  long ownEnds =
                      row.cells().stream()
                          .limit(2)
                          .filter(end -> uses.getOrDefault(end, 0) == 1)
                          .count();
                  boolean unlikeTheRest =
                      (2 * numbered > links.size() && !hasNumberedEnds(row))
                          || (withFigure > 0 && row.cells().size() == 2);
                  boolean first = row.equals(links.get(0));
                  return !looksLikeLink(row)
                      || (ownEnds == 2 && links.size() > 1)
                      || (unlikeTheRest && (ownEnds > 0 || first));
                })
            .toList();
    if (odd.isEmpty()) {
      return;
    }
    CsvRow row = odd.get(0);
    throw 2 * odd.size() > links.size()
        ? unknownFormat(row.place())
        : row.place()
            .refuse(
                Place.quote(String.join(" ", row.cells()))
                    + " does not look like the other links"
                    + OVERRIDE);
  }

  private static Refusal unknownFormat(Place place) {
    return TopologyFiles.unknownFormat(
        place,
        "this is no list of links. If it is, name its columns, as in --columns from,to,capacity."
            + " A traffic matrix goes after --traffic");
  }

  /** Two names, neither of them a measurement, and perhaps a figure. */
  private static boolean looksLikeLink(CsvRow row) {
    List<String> cells = row.cells();
    return (cells.size() == 2 || (cells.size() == 3 && cells.get(2).matches("(?s).*\\d.*")))
        && cells.stream().limit(2).allMatch(end -> WORD.matcher(end).matches() && !isFraction(end));
  }

  private static boolean isFraction(String cell) {
    return Decimals.isNumber(cell) && Double.parseDouble(cell.replace(',', '.')) % 1 != 0;
  }

  private static boolean hasNumberedEnds(CsvRow row) {
    return Decimals.isNumber(row.cell(0)) && Decimals.isNumber(row.cell(1));
  }

  private static Map<String, Integer> uses(List<CsvRow> rows) {
    Map<String, Integer> uses = new HashMap<>();
    for (CsvRow row : rows) {
      row.cells().stream().limit(2).distinct().forEach(end -> uses.merge(end, 1, Integer::sum));
    }
    return uses;
  }
}
