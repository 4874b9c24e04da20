package org.ribsim.analysis.calibration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.burst.BurstNetwork;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.queue.QueueNetwork;
import org.ribsim.kernel.model.queue.QueueNetwork.Queue;
import org.ribsim.kernel.model.queue.QueueNetwork.Source;
import org.ribsim.kernel.random.StreamKey;

/** Small random networks of every Markov model, from light load to overload, with unequal rates. */
public final class RandomNetworks {
  private final Random random;

  private RandomNetworks(int index) {
    random = new Random(StreamKey.of(index).child("networks").low());
  }

  /** The index picks the model in turn: fixed routes, alternates, queues, bursts. */
  public static Model number(int index) {
    RandomNetworks generator = new RandomNetworks(index);
    return switch (index % 4) {
      case 0 -> generator.lossNetwork(false);
      case 1 -> generator.lossNetwork(true);
      case 2 -> generator.queueNetwork();
      default -> generator.burstNetwork();
    };
  }

  /** A queue network in which each queue has up to five servers. */
  static Model withServers(int index) {
    RandomNetworks generator = new RandomNetworks(index);
    QueueNetwork single = generator.queueNetwork();
    List<Queue> queues = new ArrayList<>();
    for (Queue queue : single.queues()) {
      int servers = generator.between(1, Math.min(5, queue.capacity()));
      queues.add(
          new Queue(
              queue.name(),
              queue.serviceRate() / servers,
              queue.capacity(),
              queue.next(),
              servers));
    }
    return new QueueNetwork(queues, single.sources());
  }

  private int between(int least, int most) {
    return least + random.nextInt(most - least + 1);
  }

  private double logUniform(double least, double most) {
    return least * Math.pow(most / least, random.nextDouble());
  }

  private LossNetwork lossNetwork(boolean alternates) {
    List<Resource> resources = new ArrayList<>();
    int largest = alternates ? between(2, 12) : between(4, 60);
    for (int i = between(alternates ? 2 : 1, 4); i > 0; i--) {
      int capacity = between(1 + largest / 3, largest);
      int reserved = alternates && random.nextInt(4) == 0 ? between(0, capacity / 2) : 0;
      resources.add(new Resource("r" + i, capacity, reserved));
    }
    double utilisation = logUniform(0.005, 2);
    List<Call> calls = new ArrayList<>();
    for (int i = between(1, alternates ? 3 : 6); i > 0; i--) {
      int units = random.nextBoolean() ? 1 : (int) logUniform(1, alternates ? 4 : largest);
      List<Route> routes = new ArrayList<>();
      for (int left = alternates ? between(i == 1 ? 2 : 1, 3) : 1; left > 0; left--) {
        routes.add(route(resources.size(), units, alternates ? 2 : 3));
      }
      double load =
          utilisation * largest / units * logUniform(random.nextInt(4) == 0 ? 1e-6 : 0.05, 1);
      double serviceRate = logUniform(0.1, 10);
      calls.add(new Call("c" + i, load * serviceRate, serviceRate, routes));
    }
    return new LossNetwork(resources, calls);
  }

  private Route route(int resources, int units, int mostHops) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, resources).boxed().toList());
    Collections.shuffle(order, random);
    return new Route(
        order.stream()
            .limit(between(1, mostHops))
            .map(resource -> new Demand(resource, random.nextInt(8) == 0 ? 1 + units / 2 : units))
            .toList());
  }

  private QueueNetwork queueNetwork() {
    int count = between(1, 4);
    List<Queue> queues = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int next =
          i + 1 < count && random.nextInt(8) > 0
              ? between(i + 1, Math.min(i + 2, count - 1))
              : QueueNetwork.EXIT;
      queues.add(new Queue("q" + i, logUniform(0.3, 6), between(1, count < 4 ? 22 : 12), next));
    }
    double load = logUniform(0.01, 2);
    List<Source> sources = new ArrayList<>(List.of(new Source("s0", load, 0)));
    for (int i = between(0, 2); i > 0; i--) {
      double share = logUniform(random.nextInt(4) == 0 ? 1e-4 : 0.1, 1.5);
      sources.add(new Source("s" + i, load * share, random.nextInt(count)));
    }
    return new QueueNetwork(queues, sources);
  }

  private BurstNetwork burstNetwork() {
    int nodes = between(1, 5);
    int wavelengths = between(1, nodes < 4 ? 20 : 8);
    double serviceRate = logUniform(0.1, 1000);
    double load = wavelengths * logUniform(0.002, 1) * serviceRate;
    double cross = random.nextInt(5) == 0 ? 0 : load * logUniform(0.002, 5);
    return new BurstNetwork(nodes, wavelengths, load, cross, serviceRate);
  }
}
