package org.ribsim.benchmarks.kernel;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.benchmarks.References;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.sampling.Deadline;

/**
 * What {@code auto} takes to bring rare blocking to a precision, with learning and cross-check
 * included. Each figure is the median of three seeds, after a run that warms the JVM up.
 */
public final class RareBlocking {
  private static final int SEEDS = 3;
  private static final double PRECISION = 0.05;

  /** Loads that block about 1e-2 to 1e-10, evenly in the logarithm. */
  private static final int[] ELASTIC_LOADS = {137, 93, 70, 55, 45, 37, 31, 26, 22, 18};

  private static final int[] WDM_LOADS = {375, 315, 280, 252, 230, 212, 197, 183, 170, 159};

  private RareBlocking() {}

  public static void main(String[] arguments) {
    Cost.of(References.model("optical-wdm-80"), "auto", PRECISION, 0);
    againstPlain("optical-elastic-rare");
    againstPlain("optical-wdm-80-rare");
    System.out.println(
        "overflow-hunting, 3%: " + describe(runs(References.model("overflow-hunting"), 0.03)));
    sweep("optical-elastic-rare", ELASTIC_LOADS);
    sweep("optical-wdm-80-rare", WDM_LOADS);
  }

  private static void sweep(String name, int[] loads) {
    double total = 0;
    double last = 0;
    for (int load : loads) {
      List<Cost> runs = runs(References.model(name, List.of("load=" + load)), PRECISION);
      last = runs.get(SEEDS / 2).cpuSeconds();
      total += last;
      System.out.println("load " + load + ": " + describe(runs));
    }
    System.out.printf(
        Locale.ROOT,
        "%s at ten loads: %.1f s, %.1f times its rarest point%n",
        name,
        total,
        total / last);
  }

  /**
   * Blocked requests come in bursts, so {@code mc} needs more than the 1 / (p × precision²) taken
   * here.
   */
  private static void againstPlain(String name) {
    Model model = References.model(name);
    List<Cost> runs = runs(model, PRECISION);
    Estimation plain = new Estimation(Goal.allRows(model, "mc", PRECISION, 1));
    plain.advance(50_000_000, Deadline.NEVER);
    double perRequest = plain.cpuSeconds() / ((double) plain.events() / 2);
    Cost median = runs.get(SEEDS / 2);
    double needed = perRequest / (blocking(median) * PRECISION * PRECISION);
    System.out.printf(
        Locale.ROOT,
        "%s: %s; mc takes %.0f ns a request, and would need %.0f times as long%n",
        name,
        describe(runs),
        1e9 * perRequest,
        needed / median.cpuSeconds());
  }

  /** The quickest first. */
  private static List<Cost> runs(Model model, double precision) {
    return IntStream.rangeClosed(1, SEEDS)
        .mapToObj(seed -> Cost.of(model, "auto", precision, seed))
        .sorted(Comparator.comparingDouble(Cost::cpuSeconds))
        .toList();
  }

  private static String describe(List<Cost> runs) {
    return String.format(
        Locale.ROOT,
        "%.2e in %.2f s (%.2f to %.2f), %d of %d rows ok",
        blocking(runs.get(SEEDS / 2)),
        runs.get(SEEDS / 2).cpuSeconds(),
        runs.get(0).cpuSeconds(),
        runs.get(SEEDS - 1).cpuSeconds(),
        runs.stream().mapToLong(Cost::rowsOk).sum(),
        runs.stream().mapToInt(run -> run.findings().size()).sum());
  }

  private static double blocking(Cost run) {
    return Objects.requireNonNull(run.findings().get(0).estimate());
  }
}
