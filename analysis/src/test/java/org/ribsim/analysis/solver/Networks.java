package org.ribsim.analysis.solver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.policy.BuiltInPolicy;
import org.ribsim.kernel.model.queue.QueueNetwork;
import org.ribsim.kernel.model.traffic.Holding;
import org.ribsim.kernel.model.traffic.Regime;
import org.ribsim.kernel.model.traffic.RowGroup;

/** Models for the solvers' tests. */
public final class Networks {
  private Networks() {}

  /** Resources l0, l1, ... with the given capacities and no reservation. */
  public static List<Resource> links(int... capacities) {
    return IntStream.range(0, capacities.length)
        .mapToObj(i -> new Resource("l" + i, capacities[i], 0))
        .toList();
  }

  public static Call call(String name, double load, Route... routes) {
    return new Call(name, load, 1, List.of(routes));
  }

  public static LossNetwork network(int[] capacities, Call... calls) {
    return new LossNetwork(links(capacities), List.of(calls));
  }

  public static LossNetwork erlang(double load, int circuits) {
    return new LossNetwork(links(circuits), List.of(call("c", load, Route.of(1, 0))));
  }

  /** A line of links with a call for each demand on each path of at most so many hops. */
  public static LossNetwork tandem(
      int length, int capacity, int hops, double load, int... demands) {
    List<Call> calls = new ArrayList<>();
    for (int from = 0; from < length; from++) {
      for (int to = from + 1; to <= Math.min(length, from + hops); to++) {
        for (int units : demands) {
          Route route = Route.of(units, IntStream.range(from, to).toArray());
          calls.add(call(from + "-" + to + "-d" + units, load / (to - from), route));
        }
      }
    }
    return new LossNetwork(links(IntStream.range(0, length).map(i -> capacity).toArray()), calls);
  }

  /** A rate whose logarithm is uniform over so many decades each side of 1. */
  public static double rate(Random random, double decades) {
    return Math.pow(10, decades * (2 * random.nextDouble() - 1));
  }

  /** A small network with idle calls, empty resources and demands that never fit among the rest. */
  public static LossNetwork randomLoss(
      Random random, int resources, int capacity, int calls, int routes) {
    List<Resource> pools =
        IntStream.range(0, resources)
            .mapToObj(i -> new Resource("l" + i, random.nextInt(capacity + 1), random.nextInt(2)))
            .toList();
    List<Call> streams = new ArrayList<>();
    for (int c = 0; c < calls; c++) {
      List<Route> tried = new ArrayList<>();
      for (int count = 1 + random.nextInt(routes); count > 0; count--) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, resources).boxed().toList());
        Collections.shuffle(order, random);
        tried.add(
            new Route(
                order.stream()
                    .limit(1 + random.nextInt(3))
                    .map(resource -> new Demand(resource, 1 + random.nextInt(2)))
                    .toList()));
      }
      double arrivals = random.nextInt(8) == 0 ? 0 : rate(random, 3);
      streams.add(new Call("c" + c, arrivals, random.nextBoolean() ? 1 : rate(random, 3), tried));
    }
    return new LossNetwork(pools, streams);
  }

  /** The network with up to so many servers at each queue, which together are as fast as before. */
  public static QueueNetwork withRandomServers(Random random, QueueNetwork network, int most) {
    List<QueueNetwork.Queue> queues = new ArrayList<>();
    for (QueueNetwork.Queue queue : network.queues()) {
      int servers = 1 + random.nextInt(Math.min(most, queue.capacity()));
      queues.add(
          new QueueNetwork.Queue(
              queue.name(),
              queue.serviceRate() / servers,
              queue.capacity(),
              queue.next(),
              servers));
    }
    return new QueueNetwork(queues, network.sources());
  }

  /** A forest of queues, some of which no customer may reach. */
  /**
   * The network with rows of every group, and by chance with each feature that a chain can have.
   */
  public static LossNetwork withRandomTraffic(Random random, LossNetwork plain, boolean regimes) {
    List<Call> calls = new ArrayList<>();
    for (Call call : plain.calls()) {
      Holding phased = new Holding(Holding.Law.HYPEREXPONENTIAL, 1 + random.nextInt(4));
      calls.add(
          new Call(
              call.name(),
              call.arrivalRate(),
              call.serviceRate(),
              call.routes(),
              "class-" + random.nextInt(2),
              random.nextInt(3) == 0 ? phased : Holding.EXPONENTIAL,
              random.nextBoolean() ? 1 + random.nextInt(5) : 0));
    }
    List<Regime> cycle = new ArrayList<>();
    for (int regime = regimes ? 1 + random.nextInt(3) : 0; regime > 0; regime--) {
      boolean silent = regime > 1 && random.nextInt(4) == 0;
      cycle.add(new Regime(silent ? 0 : rate(random, 1), rate(random, 1)));
    }
    BuiltInPolicy policy =
        random.nextBoolean() ? BuiltInPolicy.FIRST_FIT : BuiltInPolicy.LEAST_LOADED_ALTERNATE;
    return new LossNetwork(plain.resources(), calls, policy, cycle, EnumSet.allOf(RowGroup.class));
  }

  public static QueueNetwork randomQueues(Random random, int queues, int capacity, int sources) {
    List<QueueNetwork.Queue> line = new ArrayList<>();
    for (int k = 0; k < queues; k++) {
      boolean exit = k == queues - 1 || random.nextInt(6) == 0;
      int next = exit ? QueueNetwork.EXIT : k + 1 + random.nextInt(queues - k - 1);
      line.add(
          new QueueNetwork.Queue("q" + k, rate(random, 2), 1 + random.nextInt(capacity), next));
    }
    return new QueueNetwork(
        line,
        IntStream.range(0, sources)
            .mapToObj(
                s -> new QueueNetwork.Source("s" + s, rate(random, 2), random.nextInt(queues)))
            .toList());
  }
}
