package org.ribsim.benchmarks.calibration;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.benchmarks.References;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Row;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Runs many seeds with the real stopping rule, and prints how often the 95% interval holds the true
 * value. It exits with 1 if a case covers outside 92 to 98%, is biased by more than three standard
 * errors, or has more than 2% of runs not ok. The arguments are the number of seeds and, if not the
 * usual ones, cases as scenario:method.
 */
public final class Coverage {
  /** On burst-5-rare, auto is guided; the slotted models have no guided. */
  private static final List<String> CASES =
      List.of(
          "loss-star:auto",
          "loss-star:guided",
          "loss-tandem-24:guided",
          "overflow-two-level:auto",
          "overflow-two-level:surge",
          "overflow-two-level:guided",
          "queue-three-servers:auto",
          "queue-three-servers:guided",
          "burst-5-rare:auto",
          "optical-deeprmsa:mc",
          "optical-triangle:surge",
          "switch-4x6:auto",
          "stable-195:auto");

  /** One seed: the share of its rows covered, and their mean relative deviation. */
  private record SeedResult(boolean ok, double covered, double deviation) {}

  private Coverage() {}

  public static void main(String[] arguments) {
    int seeds = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 200;
    List<String> cases =
        arguments.length > 1 ? List.of(arguments).subList(1, arguments.length) : CASES;
    System.out.println("| Scenario | Method | Precision | Coverage | Mean bias | Runs not ok |");
    System.out.println("|---|---|---|---|---|---|");
    boolean passed = true;
    for (String name : cases) {
      String[] parts = name.split(":", -1);
      for (double precision : new double[] {0.1, 0.02}) {
        passed &= calibrate(parts[0], parts[1], precision, seeds);
      }
    }
    System.exit(passed ? 0 : 1);
  }

  private static boolean calibrate(String scenario, String method, double precision, int seeds) {
    Model model = References.model(scenario);
    Map<Row, Double> truth = References.values(scenario);
    List<SeedResult> runs =
        IntStream.rangeClosed(1, seeds)
            .parallel()
            .mapToObj(seed -> run(Goal.allRows(model, method, precision, seed), truth))
            .filter(SeedResult::ok)
            .toList();
    double coverage = runs.stream().mapToDouble(SeedResult::covered).average().orElse(0);
    SummaryStatistics bias = new SummaryStatistics();
    runs.forEach(run -> bias.addValue(run.deviation()));
    double doubt = bias.getStandardDeviation() / Math.sqrt(runs.size());
    boolean passed =
        Math.abs(coverage - 0.95) <= 0.03
            && Math.abs(bias.getMean()) <= 3 * doubt
            && runs.size() >= 0.98 * seeds;
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %s | %.1f%% | %+.3f%% ± %.3f%% | %d of %d |%s%n",
        scenario,
        method,
        precision,
        100 * coverage,
        100 * bias.getMean(),
        100 * doubt,
        seeds - runs.size(),
        seeds,
        passed ? "" : " FAILED");
    return passed;
  }

  private static SeedResult run(Goal goal, Map<Row, Double> truth) {
    boolean ok = true;
    double covered = 0;
    double deviation = 0;
    for (Finding finding : Estimation.locally(goal, Deadline.NEVER)) {
      Double value = truth.get(finding.row());
      Double estimate = finding.estimate();
      Double low = finding.low();
      Double high = finding.high();
      ok &= finding.status() == Status.OK;
      if (value != null && estimate != null && low != null && high != null) {
        covered += low <= value && value <= high ? 1 : 0;
        deviation += estimate / value - 1;
      }
    }
    return new SeedResult(ok, covered / truth.size(), deviation / truth.size());
  }
}
