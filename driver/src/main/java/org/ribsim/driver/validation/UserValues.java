package org.ribsim.driver.validation;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.analysis.result.Status;
import org.ribsim.driver.scenario.Point;
import org.ribsim.driver.study.Study;
import org.ribsim.driver.text.CsvTable;
import org.ribsim.driver.text.CsvTable.CsvRow;
import org.ribsim.driver.text.Decimals;
import org.ribsim.driver.text.Formulas;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.text.Spelling;
import org.ribsim.driver.text.TextFiles;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.Row;

/**
 * The user's own numbers, from {@code --against}. The file needs the columns {@code target} and
 * {@code estimate}, and as many of {@code scenario}, {@code point} and {@code measure} as it takes
 * to name a row. Every line of a given scenario must name one, so that none goes unchecked.
 */
public final class UserValues {
  private static final List<String> TARGET = List.of("target", "call", "name");
  private static final List<String> VALUE =
      List.of("estimate", "value", "blocking", "loss", "probability", "approximation", "approx");

  private record PointName(String scenario, String point) {}

  private record ValueKey(PointName key, String method, Row row) {}

  private final String file;
  private final CsvTable table;
  private final CsvRow header;
  private final Map<PointName, Map<String, List<Finding>>> findings = new HashMap<>();
  private final Map<ValueKey, CsvRow> seen = new HashMap<>();
  private final Map<PointName, Map<String, List<Row>>> rows = new HashMap<>();
  private final Map<String, Map<List<String>, Point>> points = new LinkedHashMap<>();
  private final Map<String, List<Integer>> keyColumns = new HashMap<>();
  private final Set<String> otherScenarios = new TreeSet<>();

  /**
   * Reads the file, and matches its lines with the studies' rows.
   *
   * @throws Refusal naming the first line that cannot be read or matched
   */
  public UserValues(Path path, List<Study> studies) {
    file = path.toString();
    table = CsvTable.read(path);
    List<CsvRow> lines = table.rows();
    CsvRow first = lines.get(0);
    boolean bare = first.cells().size() == 2 && Decimals.isNumber(first.cell(1));
    header = bare ? new CsvRow(first.place(), List.of("target", "estimate")) : first;
    if (header.column(TARGET) < 0 || valueColumn() < 0) {
      throw first.place().refuse("the header needs the columns target and estimate; add them");
    }
    studies.forEach(this::index);
    for (CsvRow line : lines.subList(bare ? 0 : 1, lines.size())) {
      table.requireWidth(line, header.cells().size());
      add(line, studies.get(0));
    }
    if (findings.isEmpty()) {
      throw new Refusal(
          "%s has no value for a wanted row of %s; check its scenario column, and --target"
              .formatted(file, String.join(", ", points.keySet())));
    }
  }

  /** The scenarios that the file has lines for, but that were not given. */
  public Set<String> otherScenarios() {
    return otherScenarios;
  }

  /** The point's values, with a result for each method that the file names. */
  List<PointResult> at(Point point) {
    return findings
        .getOrDefault(new PointName(point.scenario(), point.label()), Map.of())
        .values()
        .stream()
        .map(found -> new PointResult(point.scenario(), point.label(), found, null, 0, null))
        .toList();
  }

  private int valueColumn() {
    return VALUE.stream().mapToInt(this::column).filter(at -> at >= 0).findFirst().orElse(-1);
  }

  private int column(String heading) {
    return header.column(List.of(heading));
  }

  /** A point is named by the {@code point} column, or else by a column for each swept key. */
  private void index(Study study) {
    List<String> keys = List.copyOf(study.points().get(0).values().keySet());
    List<Integer> columns = keys.stream().map(header.cells()::indexOf).toList();
    boolean byKeys = column("point") < 0 && !columns.contains(-1);
    if (column("point") < 0 && !byKeys && study.points().size() > 1) {
      throw header
          .place()
          .refuse(
              "%s has a sweep; add a column point, with values such as '%s', or the columns %s"
                  .formatted(study.name(), study.points().get(0).label(), String.join(", ", keys)));
    }
    keyColumns.put(study.name(), byKeys ? columns : List.of());
    Map<List<String>, Point> known = new LinkedHashMap<>();
    for (Point point : study.points()) {
      List<String> name = byKeys ? List.copyOf(point.values().values()) : parts(point.label());
      known.put(column("point") < 0 && !byKeys ? List.of() : canonical(name), point);
    }
    points.put(study.name(), known);
  }

  private static List<String> parts(String label) {
    return label.isEmpty() ? List.of() : List.of(label.split("[=;]", -1));
  }

  /** Spells equal numbers alike, so that 1 finds 1.0. */
  private static List<String> canonical(List<String> texts) {
    return texts.stream()
        .map(String::strip)
        .map(
            text ->
                Decimals.isNumber(text)
                    ? new BigDecimal(text.replace(',', '.')).stripTrailingZeros().toString()
                    : text)
        .toList();
  }

  private void add(CsvRow line, Study first) {
    String scenario = Formulas.unescape(line.cell(column("scenario")));
    if (scenario.isEmpty() && points.size() > 1) {
      throw line.place().refuse("there are several scenarios; name one in a column scenario");
    }
    Map<List<String>, Point> known = points.get(scenario.isEmpty() ? first.name() : scenario);
    if (known == null) {
      otherScenarios.add(scenario);
      return;
    }
    Point point = point(line, scenario.isEmpty() ? first.name() : scenario, known);
    PointName key = new PointName(point.scenario(), point.label());
    Row row = row(line, rows.computeIfAbsent(key, unused -> byTarget(point)));
    String named = Formulas.unescape(line.cell(column("method")));
    String method = named.isEmpty() ? TextFiles.stem(file) : named;
    CsvRow earlier = seen.put(new ValueKey(key, method, row), line);
    if (earlier != null) {
      throw line.place()
          .refuse("%s is also given at %s; remove one".formatted(row, earlier.place()));
    }
    if (first.targets().wants(row)) {
      findings
          .computeIfAbsent(key, unused -> new LinkedHashMap<>())
          .computeIfAbsent(method, unused -> new ArrayList<>())
          .add(finding(line, row, method));
    }
  }

  private Point point(CsvRow line, String scenario, Map<List<String>, Point> known) {
    List<Integer> columns = keyColumns.getOrDefault(scenario, List.of());
    List<String> cells = columns.stream().map(line::cell).toList();
    String label = line.cell(column("point"));
    Point point = known.get(canonical(columns.isEmpty() ? parts(label) : cells));
    if (point == null) {
      throw line.place()
          .refuse(
              "%s has no point '%s'; its first is '%s'"
                  .formatted(
                      scenario,
                      label + String.join(", ", cells),
                      known.values().iterator().next().label()));
    }
    return point;
  }

  private static Map<String, List<Row>> byTarget(Point point) {
    Map<String, List<Row>> byTarget = new LinkedHashMap<>();
    point
        .model()
        .rows()
        .forEach(row -> byTarget.computeIfAbsent(row.target(), t -> new ArrayList<>()).add(row));
    return byTarget;
  }

  /** Without a measure, a line means the target's first: its blocking or its loss. */
  private Row row(CsvRow line, Map<String, List<Row>> byTarget) {
    String cell = line.cell(header.column(TARGET));
    String target = byTarget.containsKey(cell) ? cell : Formulas.unescape(cell);
    List<Row> candidates = byTarget.get(target);
    if (candidates == null) {
      throw line.place()
          .refuse(
              "there is no target "
                  + Place.quote(target)
                  + Spelling.suggest(target, byTarget.keySet()));
    }
    String measure = line.cell(column("measure"));
    List<String> measures = candidates.stream().map(Row::measure).toList();
    if (!measure.isEmpty() && !measures.contains(measure)) {
      throw line.place()
          .refuse(
              "%s has no measure '%s'; use %s"
                  .formatted(target, measure, String.join(", ", measures)));
    }
    return candidates.get(Math.max(0, measures.indexOf(measure)));
  }

  private Finding finding(CsvRow line, Row row, String method) {
    if (line.cell(valueColumn()).isEmpty()) {
      // The product's own output leaves the estimate of such rows empty.
      for (Status status : List.of(Status.UNDERFLOW, Status.NO_HITS)) {
        if (line.cell(column("status")).equals(status.label())) {
          return new Finding(row, method, null, null, null, status, line.place() + " has no value");
        }
      }
    }
    double value = notNegative(line, valueColumn(), "the estimate of " + row.target());
    int errors = column("std_error");
    Double relative =
        line.cell(errors).isEmpty() || value == 0
            ? null
            : notNegative(line, errors, "the std_error of " + row.target()) / value;
    return new Finding(row, method, value, relative, null, Status.OK, "");
  }

  private double notNegative(CsvRow line, int column, String what) {
    double number = table.number(line, column, what);
    if (number < 0) {
      throw line.place().refuse(what + " is " + line.cell(column) + "; give 0 or more");
    }
    return number;
  }
}
