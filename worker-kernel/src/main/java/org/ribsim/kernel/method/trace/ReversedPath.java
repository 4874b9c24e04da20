package org.ribsim.kernel.method.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ribsim.kernel.model.queue.QueueChain;
import org.ribsim.kernel.model.queue.QueueNetwork;
import org.ribsim.kernel.numerics.TruncatedGeometric;
import org.ribsim.kernel.random.AliasTable;
import org.ribsim.kernel.random.ArrivalTable;
import org.ribsim.kernel.random.RandomStream;

/**
 * Draws the path from the empty network to a cycle's first loss, backwards in time.
 *
 * <p>Until that loss the network moves as a Jackson network, whose invariant measure is m(x) = Π
 * ρ^x. A path from 0 to x therefore has m(x) times the probability of its reversal in the reversed
 * network. The state of the first loss is drawn in proportion to m, so every path has the same
 * weight. For a single queue this is the exchange of arrival and service rates that Hsu (2006,
 * section 5.2.1) uses; unlike that exchange, it stays efficient when servers are equally fast.
 */
final class ReversedPath {
  /** The length of the station that stands for the outside: no path can use it up. */
  private static final int PLENTY = 2 * BusyCycle.LONGEST;

  /** An event that brings a customer to a queue, from a feeder or from outside. */
  private record Inflow(int event, int queue, int feeder) {}

  private final int sources;
  private final int outside;
  private final int[] capacity;
  private final double[] logLoad;
  private final Inflow[] inflows;
  private final int[] shrunk;
  private final int[] grown;
  private final AliasTable firstLoss;
  private final ArrivalTable undone;
  private final double logWeight;
  private final int[] length;
  private final int[] path = new int[BusyCycle.LONGEST];
  private int steps;

  ReversedPath(QueueNetwork network) {
    QueueChain flows = new QueueChain(network);
    double[] rates = BusyCycle.rates(network);
    int queues = network.queues().size();
    sources = network.sources().size();
    outside = queues;
    capacity = new int[queues + 1];
    Arrays.setAll(
        capacity, q -> q == outside ? Integer.MAX_VALUE : network.queues().get(q).capacity());
    length = new int[queues + 1];
    logLoad = new double[queues];
    Arrays.setAll(logLoad, queue -> Math.log(flows.offered(queue) / rates[sources + queue]));

    // In reverse, a server sends a customer back along an inflow, chosen by its share of the flow.
    // Customers come in where they had left. A queue that nobody reaches only idles.
    List<Inflow> moves = new ArrayList<>();
    List<Double> reversed = new ArrayList<>();
    for (int event = 0; event < rates.length; event++) {
      int feeder = event < sources ? outside : event - sources;
      int next =
          event < sources
              ? network.sources().get(event).queue()
              : network.queues().get(feeder).next();
      double flow = event < sources ? rates[event] : flows.offered(feeder);
      if (flow == 0) {
        moves.add(new Inflow(event, feeder, feeder));
        reversed.add(rates[event]);
      } else if (next == QueueNetwork.EXIT) {
        moves.add(new Inflow(event, outside, feeder));
        reversed.add(flow);
      } else {
        moves.add(new Inflow(event, next, feeder));
        reversed.add(rates[sources + next] * flow / flows.offered(next));
      }
    }
    undone = new ArrivalTable(reversed.stream().mapToDouble(Double::doubleValue).toArray());
    shrunk = moves.stream().mapToInt(Inflow::queue).toArray();
    grown = moves.stream().mapToInt(Inflow::feeder).toArray();
    inflows =
        moves.stream()
            .filter(move -> move.queue() != outside && move.queue() != move.feeder())
            .toArray(Inflow[]::new);

    double[] logMass =
        Arrays.stream(inflows)
            .mapToDouble(in -> logMass(in) + Math.log(rates[in.event()]))
            .toArray();
    double largest = Arrays.stream(logMass).max().orElseThrow();
    double[] mass = Arrays.stream(logMass).map(log -> Math.exp(log - largest)).toArray();
    firstLoss = new AliasTable(mass);
    logWeight =
        largest + Math.log(Arrays.stream(mass).sum() / Arrays.stream(rates, 0, sources).sum());
  }

  /** The measure of the states in which the inflow loses a customer. */
  private double logMass(Inflow inflow) {
    double sum = 0;
    for (int queue = 0; queue < outside; queue++) {
      int least = least(queue, inflow);
      sum += least == 0 ? 0 : least * logLoad[queue];
      sum += TruncatedGeometric.logSum(logLoad[queue], capacity[queue] - least + 1);
    }
    return sum;
  }

  private int least(int queue, Inflow inflow) {
    return queue == inflow.queue() ? capacity[queue] : queue == inflow.feeder() ? 1 : 0;
  }

  /** The logarithm of the likelihood ratio of every path, against an ordinary cycle. */
  double logWeight() {
    return logWeight;
  }

  /**
   * Tries to draw a path, and leads the cleared cycle along it. Returns false if the path overfills
   * a queue, so that the loss was not the first, or if it grows too long.
   */
  boolean lead(BusyCycle cycle, RandomStream random) {
    Inflow loss = inflows[firstLoss.pick(random.nextDouble())];
    int present = 0;
    for (int queue = 0; queue < outside; queue++) {
      length[queue] = drawLength(queue, least(queue, loss), random);
      present += length[queue];
    }
    length[outside] = PLENTY;
    int everyone = PLENTY + present;
    steps = 0;
    path[steps++] = loss.event();
    while (length[outside] < everyone) {
      if (steps == path.length) {
        return false;
      }
      int event = undone.pick(random.nextLong());
      int from = shrunk[event];
      int moving = -length[from] >>> 31;
      path[steps++] = moving * event + (1 - moving) * (sources + from);
      length[from] -= moving;
      length[grown[event]] += moving;
      if (length[grown[event]] > capacity[grown[event]]) {
        return false;
      }
    }
    for (int step = steps - 1; step >= 0; step--) {
      cycle.apply(path[step]);
    }
    return true;
  }

  /** A length between the least and the capacity, in proportion to ρ^length. */
  private int drawLength(int queue, int least, RandomStream random) {
    int terms = capacity[queue] - least + 1;
    return least
        + (terms == 1 ? 0 : TruncatedGeometric.pick(logLoad[queue], terms, random.nextDouble()));
  }

  /** The length of the last path, whole or not. */
  int steps() {
    return steps;
  }
}
