package org.ribsim.kernel.method.published.tilted;

import java.util.List;
import org.ribsim.kernel.model.queue.QueueChain;
import org.ribsim.kernel.sampling.Planning;

/**
 * The swap of Parekh and Walrand (1989), as in section 5.2.1 of Hsu (2006): the total arrival rate
 * changes places with a service rate, and the sources keep their proportions.
 *
 * <p>The thesis swaps the slowest server only, which fills no other queue. Here each queue's ribs
 * swap its own server with the sources that reach it. A queue that is already overloaded keeps its
 * rates.
 */
public final class RateSwap extends TiltedMethod {
  @Override
  public String name() {
    return "rate-swap";
  }

  @Override
  public Class<?> needs() {
    return QueueChain.class;
  }

  @Override
  boolean splitsHeavyRibs() {
    return false;
  }

  @Override
  List<double[]> factors(List<Entries> sites, Planning planning) {
    return sites.stream().map(entries -> swap(entries.cycle())).toList();
  }

  private static double[] swap(Cycle cycle) {
    QueueSite site = (QueueSite) cycle.site();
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
