package org.ribsim.kernel.method.guided.targets;

import java.util.BitSet;
import java.util.List;
import org.ribsim.kernel.engine.Backbone.Snapshot;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.model.burst.BurstChain;
import org.ribsim.kernel.model.loss.LossChain;
import org.ribsim.kernel.model.queue.QueueChain;
import org.ribsim.kernel.sampling.Deadline;

/** Splits a chain's rows into targets. */
public final class Targets {
  private Targets() {}

  /** None of the rows is certain. The snapshots are the backbone's. */
  public static List<Target> of(
      Chain chain, BitSet rows, List<Snapshot> snapshots, Deadline deadline) {
    if (chain instanceof LossChain loss) {
      return Cuts.all(loss, rows, snapshots, deadline);
    }
    if (chain instanceof BurstChain burst) {
      return BurstTarget.all(burst, rows);
    }
    return QueueTarget.all((QueueChain) chain, rows);
  }
}
