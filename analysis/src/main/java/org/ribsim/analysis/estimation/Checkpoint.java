package org.ribsim.analysis.estimation;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * The stored form of an {@link Estimation}: one ledger for each method tried, in order.
 *
 * @param planningEvents events spent outside blocks, on warm-up, tuning and pilots
 * @param learned what the methods learnt while planning, by the names that they gave it
 */
public record Checkpoint(
    List<Ledger> ledgers, long planningEvents, long planningCpuNanos, Map<String, double[]> learned)
    implements Serializable {
  /** The checkpoint of methods that keep nothing of what they learn. */
  public Checkpoint(List<Ledger> ledgers, long planningEvents, long planningCpuNanos) {
    this(ledgers, planningEvents, planningCpuNanos, Map.of());
  }
}
