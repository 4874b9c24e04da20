package org.ribsim.kernel.model.loss;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ribsim.kernel.model.Reduction;
import org.ribsim.kernel.model.traffic.BlockingRow;
import org.ribsim.kernel.model.traffic.RowGroup;

/** The rows of a loss network's classes and of the whole, as sums of its calls' rows. */
final class CallSums {
  private CallSums() {}

  /** Finite sources make a call's share of the attempts depend on the state. */
  static Optional<String> obstacle(LossNetwork network) {
    if (network.groups().equals(Set.of(RowGroup.DEMANDS))) {
      return Optional.of("it has only the rows of its calls");
    }
    return network.calls().stream().anyMatch(call -> call.sources() > 0)
        ? Optional.of("it has finite sources")
        : Optional.empty();
  }

  static Reduction of(LossNetwork network) {
    LossNetwork base =
        new LossNetwork(
            network.resources(),
            network.calls(),
            network.policy(),
            network.regimes(),
            Set.of(RowGroup.DEMANDS));
    List<Reduction.Sum> sums = new ArrayList<>();
    for (BlockingRow row : network.blockingRows()) {
      // In both networks the calls' own rows come first, and a call's blocking has its index.
      int[] rows = row.fullPaths() == BlockingRow.BLOCKED ? row.kinds() : new int[] {sums.size()};
      sums.add(Reduction.mean(rows, row.shares(call -> network.calls().get(call).arrivalRate())));
    }
    return new Reduction(base, sums);
  }
}
