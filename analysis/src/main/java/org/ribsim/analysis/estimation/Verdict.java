package org.ribsim.analysis.estimation;

import java.util.Locale;
import java.util.Optional;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.kernel.Methods;
import org.ribsim.kernel.model.Row;

/** Gives a simulated row its status and message. */
final class Verdict {
  /** Lets an error that the SQL and the Java jackknife round differently still meet its target. */
  private static final double ROUNDING = 1 + 1e-9;

  private Verdict() {}

  static Finding notStarted(Row row, String method) {
    String message =
        "the time limit came before the first round ended; raise --time-limit, or ask for fewer rows with --target";
    return new Finding(row, method, null, null, 0L, Status.IMPRECISE, message);
  }

  static Finding of(Row row, int index, Rounds rounds) {
    double precision = rounds.goal().precision();
    String method = rounds.method();
    Double certain = rounds.sampler().layout().certain().get(index);
    if (certain != null) {
      return new Finding(row, method, certain, 0.0, 0L, Status.OK, "");
    }
    if (!rounds.hasAllGroups()) {
      return notStarted(row, method);
    }
    RowStatistics statistics = rounds.statistics(index);
    long samples = rounds.samples(index);
    if (statistics.hits() == 0) {
      String message = "never seen in %d events; %s".formatted(rounds.events(), remedy(rounds));
      return new Finding(row, method, null, null, samples, Status.NO_HITS, message);
    }
    if (!statistics.hasEstimate()) {
      String message = "the weights give no positive, finite estimate; " + remedy(rounds);
      return new Finding(row, method, null, null, samples, Status.UNRELIABLE, message);
    }
    Ratio ratio = statistics.ratio();
    boolean tiny = ratio.logEstimate() < Status.LOG_SMALLEST;
    Double estimate = tiny ? null : Math.exp(ratio.logEstimate());
    Optional<String> fault = rounds.fault(index, statistics);
    if (fault.isPresent()) {
      String message = fault.get() + (fault.get().contains("--") ? "" : "; " + remedy(rounds));
      return new Finding(row, method, estimate, null, samples, Status.UNRELIABLE, message);
    }
    if (tiny) {
      String message = Status.underflowMessage(ratio.logEstimate());
      return new Finding(row, method, null, null, samples, Status.UNDERFLOW, message);
    }
    double error = ratio.relativeError();
    if (error <= precision * ROUNDING) {
      return new Finding(row, method, estimate, error, samples, Status.OK, "");
    }
    String message =
        String.format(
            Locale.ROOT,
            "the relative error is %.3g, above %.3g; that takes about %.0f CPU seconds in all, so"
                + " raise --time-limit",
            error,
            precision,
            Math.ceil(rounds.cpuNanos() * 1e-9 * Math.pow(error / precision, 2)));
    return new Finding(row, method, estimate, error, samples, Status.IMPRECISE, message);
  }

  private static String remedy(Rounds rounds) {
    String other = rounds.goal().method().equals(Methods.AUTO) ? "" : "--method auto, or ";
    return "try " + other + "a longer --time-limit, with --target on this row";
  }
}
