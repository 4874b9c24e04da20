package org.ribsim.analysis.solver;

import java.util.Locale;
import org.ribsim.kernel.model.Refusal;

/** The sizes past which a solver refuses a model before it starts on it. */
public final class SolverLimits {
  /** Multiplications and additions: about half a minute. */
  private static final double OPERATIONS = 1e10;

  private static final double BYTES = 4e9;
  private static final double HEAP_SHARE = 0.7;

  private SolverLimits() {}

  /**
   * Refuses a job that is too large.
   *
   * @param job the job and its size, as in "the Markov chain of 1.1e+10 states"
   */
  public static void require(String job, double operations, double bytes) {
    if (bytes > BYTES) {
      throw tooLarge(
          "%s needs %s GB, above the limit of %s GB"
              .formatted(job, count(bytes / 1e9), count(BYTES / 1e9)));
    }
    if (operations > OPERATIONS) {
      throw tooLarge(
          "%s needs %s operations, above the limit of %s"
              .formatted(job, count(operations), count(OPERATIONS)));
    }
    double heap = HEAP_SHARE * (double) Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw tooLarge(
          "%s needs %s MB, and this JVM can spare %s MB (-Xmx raises that)"
              .formatted(job, count(bytes / 1e6), count(heap / 1e6)));
    }
  }

  /** A refusal that gives the reason and the command to use instead. */
  public static Refusal tooLarge(String reason) {
    return new Refusal(reason + "; simulate it with `ribsim run`");
  }

  /** A size for a message: in full up to ten million, else to two digits. */
  public static String count(double size) {
    return Double.isFinite(size)
        ? String.format(Locale.ROOT, size < 1e7 ? "%,.0f" : "%.1e", size)
        : "over 1e+308";
  }
}
