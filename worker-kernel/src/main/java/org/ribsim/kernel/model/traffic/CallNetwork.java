package org.ribsim.kernel.model.traffic;

import java.io.Serializable;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ribsim.kernel.model.admission.Occupancy;
import org.ribsim.kernel.model.admission.PathTable;
import org.ribsim.kernel.model.policy.PolicySource;

/**
 * The capability of a network whose state is a function of the calls that were offered to it. The
 * offers do not depend on the policy, which can therefore stay a black box.
 *
 * @param regimes empty for steady traffic
 * @param rows what each of the model's rows counts
 */
public record CallNetwork(
    List<CallKind> kinds,
    List<Regime> regimes,
    PathTable paths,
    PolicySource policy,
    Occupancy.Factory occupancy,
    List<BlockingRow> rows)
    implements Serializable {

  public Occupancy empty() {
    return occupancy.empty(paths, policy);
  }

  /** The arrival rate of all kinds together, at a regime factor of 1. */
  public double arrivalRate() {
    return kinds.stream().mapToDouble(CallKind::arrivalRate).sum();
  }

  /** The arrival rate of all kinds together, averaged over the regimes. */
  public double meanArrivalRate() {
    return arrivalRate() * Regime.meanFactor(regimes);
  }

  /** The time in which the longest calls are forgotten by a factor e. */
  public double memory() {
    return longest(Holding::memory);
  }

  /**
   * The time after which the load no longer reflects an earlier regime: twelve memories, or for a
   * long tail until only 3e-5 of the calls in progress are older.
   */
  public double regimeLead() {
    return Math.max(12 * memory(), longest(holding -> holding.ageExceededBy(3e-5)));
  }

  /** The largest value of a time that a holding law gives, over the kinds that arrive. */
  private double longest(ToDoubleFunction<Holding> time) {
    return kinds.stream()
        .filter(kind -> kind.arrivalRate() > 0)
        .map(kind -> new CallKind(1, kind.serviceRate(), kind.holding(), 0))
        .distinct()
        .mapToDouble(kind -> time.applyAsDouble(kind.holding()) / kind.serviceRate())
        .max()
        .orElse(1);
  }

  public boolean hasFiniteSources() {
    return kinds.stream().anyMatch(kind -> kind.sources() > 0);
  }

  /** By entry of the row's kinds: its share of the row while all sources are idle. */
  public double[] shares(int row) {
    return rows.get(row).shares(kind -> kinds.get(kind).arrivalRate());
  }
}
