package org.ribsim.kernel.method.published.rateswap;

import java.util.List;
import org.ribsim.kernel.method.published.tilted.CycleEntries;
import org.ribsim.kernel.method.published.tilted.CycleSet;
import org.ribsim.kernel.method.published.tilted.TiltedMethod;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.queue.QueueChain;
import org.ribsim.kernel.model.queue.QueueSite;
import org.ribsim.kernel.model.queue.SingleServerQueues;
import org.ribsim.kernel.sampling.Planning;

/**
 * The swap of Parekh and Walrand (1989), as in section 5.2.1 of Hsu (2006): λ* = μ and μ* = λ, for
 * the total arrival rate λ and a service rate μ, and the sources keep their proportions.
 *
 * <p>The thesis swaps the slowest server only, which fills no other queue. Here each queue's ribs
 * swap its own server with the sources that reach it. A queue that is already overloaded keeps its
 * rates.
 */
public final class RateSwap extends TiltedMethod {
  public RateSwap() {
    super("rate-swap", SingleServerQueues.class);
  }

  @Override
  protected boolean splitsHeavyRibs() {
    return false;
  }

  @Override
  protected List<double[]> factors(Model model, List<CycleEntries> sites, Planning planning) {
    List<QueueSite> queues = QueueSite.all(model.as(QueueChain.class));
    return sites.stream()
        .map(CycleEntries::cycle)
        .map(cycle -> swap(cycle, queues.get(cycle.index())))
        .toList();
  }

  private static double[] swap(CycleSet cycle, QueueSite site) {
    double serviceRate = site.chain().network().queues().get(site.queue()).serviceRate();
    double load = Math.min(1, site.chain().offered(site.queue()) / serviceRate);
    double[] factors = cycle.plainFactors();
    for (int i = 0; i < site.feeding().length; i++) {
      factors[2 * i + 1] = 1 / load;
    }
    factors[2] = load;
    return factors;
  }
}
