package org.ribsim.analysis.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Coverage on random optical and loss networks, against their exact chains. No threshold was chosen
 * with the networks from {@link #FIRST} on.
 *
 * <p>A network's rows are correlated, so 10,000 of them are worth about 4,000, which fixes coverage
 * to 0.35 points. One of those lies beyond 5 standard errors, under Student's law, in 1 run of 50.
 */
class CalibrationTest {
  private static final int FIRST = 700_000;

  /** A row's error in standard errors, and whether its interval holds the true value. */
  private record Outcome(int network, Finding found, double errors, boolean covered) {}

  @Test
  void autoIsRightOnAFew() {
    List<Outcome> rows = outcomes(model -> model, 0, 40);
    assertThat(rows).allMatch(row -> row.found().status() == Status.OK);
    assertThat(rows).allMatch(row -> Math.abs(row.errors()) < 5);
  }

  @Tag("long")
  @Test
  void autoIsCalibrated() {
    assertCalibrated(model -> model, 1640, 10_000, 0.97);
  }

  /** {@code auto} lists the states of most of these networks. Large ones depend on this. */
  @Tag("long")
  @Test
  void surgeIsCalibrated() {
    assertCalibrated(Unlisted::new, 480, 2500, 0.95);
  }

  private static void assertCalibrated(
      UnaryOperator<Model> view, int networks, int leastRows, double leastOk) {
    List<Outcome> rows = outcomes(view, FIRST, networks);
    List<Outcome> ok = rows.stream().filter(row -> row.found().status() == Status.OK).toList();
    double covered = (double) ok.stream().filter(Outcome::covered).count() / ok.size();
    System.out.printf(
        "%d rows, %.2f%% ok, %.2f%% of those covered, the worst by %.2f errors; by method %s%n",
        rows.size(),
        100.0 * ok.size() / rows.size(),
        100 * covered,
        ok.stream().mapToDouble(row -> Math.abs(row.errors())).max().orElseThrow(),
        ok.stream()
            .collect(Collectors.groupingBy(row -> row.found().method(), Collectors.counting())));
    assertThat(ok.stream().filter(row -> Math.abs(row.errors()) >= 5)).isEmpty();
    assertThat(rows.size()).isGreaterThanOrEqualTo(leastRows);
    assertThat((double) ok.size() / rows.size()).isGreaterThanOrEqualTo(leastOk);
    assertThat(covered).isBetween(0.93, 0.97);
  }

  private static List<Outcome> outcomes(UnaryOperator<Model> view, int first, int networks) {
    return IntStream.range(first, first + networks)
        .parallel()
        .boxed()
        .flatMap(number -> outcomes(view, number).stream())
        .toList();
  }

  /** Rows that are 0 or 1 by construction prove nothing, and are left out, rounded or not. */
  private static List<Outcome> outcomes(UnaryOperator<Model> view, int number) {
    Model model = RandomCallNetworks.number(number);
    List<Finding> exact = Solvers.exact(model);
    Estimation estimation = new Estimation(Goal.allRows(view.apply(model), "auto", 0.05, number));
    estimation.advance(100_000_000, Deadline.NEVER);
    List<Finding> simulated = estimation.findings();
    List<Outcome> outcomes = new ArrayList<>();
    for (int row = 0; row < exact.size(); row++) {
      Double truth = exact.get(row).estimate();
      Finding found = simulated.get(row);
      if (exact.get(row).status() == Status.OK && truth > 0 && truth < 1 - 1e-15) {
        boolean ok = found.status() == Status.OK;
        outcomes.add(
            new Outcome(
                number,
                found,
                ok ? (found.estimate() - truth) / found.standardError() : 0,
                ok && found.low() <= truth && truth <= found.high()));
      }
    }
    return outcomes;
  }
}
