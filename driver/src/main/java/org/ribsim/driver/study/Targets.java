package org.ribsim.driver.study;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ribsim.driver.scenario.Point;
import org.ribsim.driver.text.Glob;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.Row;

/**
 * The rows that the user wants, as globs on their targets and on their measures. None means all.
 */
public record Targets(List<String> globs, List<String> measures) {
  public static final Targets ALL = new Targets(List.of());

  private static final int NAMES_SHOWN = 8;

  public Targets {
    globs = List.copyOf(globs);
    measures = List.copyOf(measures);
  }

  /** Every measure of some targets. */
  public Targets(List<String> globs) {
    this(globs, List.of());
  }

  public boolean wants(Row row) {
    return matches(globs, row.target()) && matches(measures, row.measure());
  }

  private static boolean matches(List<String> patterns, String name) {
    return patterns.isEmpty() || patterns.stream().anyMatch(glob -> new Glob(glob).matches(name));
  }

  /** The wanted indexes into the model's rows. */
  public BitSet of(Model model) {
    List<Row> rows = model.rows();
    BitSet wanted = new BitSet();
    for (int row = 0; row < rows.size(); row++) {
      wanted.set(row, wants(rows.get(row)));
    }
    return wanted;
  }

  /** Refuses a glob that matches no row of any point of the studies. */
  public void check(List<Study> studies) {
    for (String glob : globs) {
      if (!new Targets(List.of(glob)).wantsAny(studies)) {
        throw ALL.unmatched("target", glob, Row::target, studies);
      }
    }
    for (String glob : measures) {
      if (!new Targets(globs, List.of(glob)).wantsAny(studies)) {
        throw new Targets(globs).unmatched("measure", glob, Row::measure, studies);
      }
    }
  }

  private boolean wantsAny(List<Study> studies) {
    return studies.stream()
        .anyMatch(study -> study.points().stream().anyMatch(point -> !of(point.model()).isEmpty()));
  }

  /** Lists what these rows have in the column, at the first point that has any. */
  private Refusal unmatched(
      String column, String glob, Function<Row, String> value, List<Study> studies) {
    Point first =
        studies.stream()
            .flatMap(study -> study.points().stream())
            .filter(point -> !of(point.model()).isEmpty())
            .findFirst()
            .orElseThrow();
    List<String> names =
        first.model().rows().stream().filter(this::wants).map(value).distinct().toList();
    return new Refusal(
        "--%s '%s' matches nothing; the %ss of %s are %s%s"
            .formatted(
                column,
                glob,
                column,
                first.scenario(),
                names.stream().limit(NAMES_SHOWN).collect(Collectors.joining(", ")),
                names.size() > NAMES_SHOWN ? ", ..." : ""));
  }
}
