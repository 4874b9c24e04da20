package org.ribsim.analysis.calibration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.optical.OpticalNetwork;
import org.ribsim.kernel.model.optical.OpticalNetwork.FibreLink;
import org.ribsim.kernel.model.optical.OpticalNetwork.NodePair;
import org.ribsim.kernel.model.optical.OpticalNetwork.Path;
import org.ribsim.kernel.model.optical.OpticalNetwork.RequestClass;
import org.ribsim.kernel.model.optical.OpticalNetwork.TransmissionFormat;
import org.ribsim.kernel.model.policy.BuiltInPolicy;
import org.ribsim.kernel.model.traffic.Holding;
import org.ribsim.kernel.model.traffic.Regime;
import org.ribsim.kernel.model.traffic.RowGroup;
import org.ribsim.kernel.random.StreamKey;

/**
 * Random networks that are small enough for an exact chain. Even numbers are optical, with every
 * policy and unequal links. Odd ones are loss networks, with reservation, mixed holding times,
 * least-loaded routing, regimes, finite sources and phases.
 */
public final class RandomCallNetworks {
  private static final double MOST_STATES = 30_000;

  private final Random random;

  private RandomCallNetworks(int index) {
    random = new Random(StreamKey.of(index).child("calls").low());
  }

  public static Model number(int index) {
    RandomCallNetworks maker = new RandomCallNetworks(index);
    while (true) {
      Model model = index % 2 == 0 ? maker.optical() : maker.loss();
      if (maker.states < MOST_STATES) {
        return model;
      }
    }
  }

  /** A rough count of the last model's states. */
  private double states;

  private OpticalNetwork optical() {
    int count = random.nextInt(1, 4);
    int narrow = random.nextInt(1, 4);
    List<RequestClass> classes = new ArrayList<>(List.of(requests(narrow)));
    if (random.nextInt(3) > 0) {
      classes.add(requests(narrow + random.nextInt(1, 4)));
    }
    int most = narrow * new int[] {14, 7, 5}[count - 1];
    List<FibreLink> links = new ArrayList<>();
    for (int link = 0; link < count; link++) {
      int slots = random.nextInt(most / 2, most + 1);
      links.add(new FibreLink("l" + link, "n" + link, "n" + (link + 1) % 3, 1 + link, slots));
    }
    List<NodePair> demands = new ArrayList<>();
    for (int link = 0; link < count; link++) {
      List<Path> paths = new ArrayList<>(List.of(new Path(List.of(2 * link))));
      if (count == 3 && random.nextInt(4) > 0) {
        paths.add(new Path(List.of(2 * ((link + 2) % 3) + 1, 2 * ((link + 1) % 3) + 1)));
      }
      demands.add(
          new NodePair(
              "d" + link,
              links.get(link).from(),
              links.get(link).to(),
              logUniform(0.05, 1),
              paths));
    }
    if (count == 2) {
      demands.add(
          new NodePair(
              "through", "n0", "n2", logUniform(0.05, 1), List.of(new Path(List.of(0, 2)))));
    }
    states = spectra(links, demands, classes);
    return new OpticalNetwork(
        links,
        true,
        random.nextInt(12) == 0,
        0,
        count * logUniform(0.01, 1.5),
        1,
        demands,
        classes,
        List.of(BuiltInPolicy.values()).get(random.nextInt(7)),
        List.of(),
        Set.of(RowGroup.values()));
  }

  private RequestClass requests(int slots) {
    List<TransmissionFormat> formats =
        List.of(new TransmissionFormat(slots, Double.POSITIVE_INFINITY));
    return new RequestClass("w" + slots, logUniform(0.03, 1), slots, formats, Holding.EXPONENTIAL);
  }

  /** Each link's arrangements of the calls that start on it; those on longer paths count half. */
  private static double spectra(
      List<FibreLink> links, List<NodePair> demands, List<RequestClass> classes) {
    double states = 1;
    for (int link = 0; link < links.size(); link++) {
      double paths = 0;
      for (NodePair demand : demands) {
        for (Path path : demand.paths()) {
          int index = link;
          paths +=
              path.hops().stream().anyMatch(hop -> hop / 2 == index)
                  ? 0.8 / path.hops().size() + 0.2 * (2 - path.hops().size())
                  : 0;
        }
      }
      double[] ways = new double[links.get(link).slots() + 1];
      ways[0] = 1;
      for (int slots = 1; slots < ways.length; slots++) {
        ways[slots] = ways[slots - 1];
        for (RequestClass requests : classes) {
          ways[slots] +=
              slots >= requests.bandwidth() ? paths * ways[slots - (int) requests.bandwidth()] : 0;
        }
      }
      states *= ways[ways.length - 1];
    }
    return states;
  }

  private LossNetwork loss() {
    int largest = (int) logUniform(5, 50);
    List<Resource> resources = new ArrayList<>();
    for (int left = random.nextInt(2, 5); left > 0; left--) {
      int capacity = random.nextInt(largest / 3, largest) + 1;
      resources.add(
          new Resource(
              "r" + left, capacity, random.nextInt(3) == 0 ? random.nextInt(2 + capacity / 5) : 0));
    }
    double utilisation = logUniform(0.03, 0.6);
    double spread = random.nextBoolean() ? 1 : 4;
    int feature = random.nextInt(6);
    List<Regime> regimes =
        feature == 0
            ? List.of(
                new Regime(logUniform(0.3, 1), logUniform(0.5, 200)),
                new Regime(logUniform(1.2, 4), logUniform(0.1, 10)))
            : List.of();
    states = Math.max(1, regimes.size());
    List<Call> calls = new ArrayList<>();
    for (int left = random.nextInt(2, 4); left > 0; left--) {
      int units = random.nextInt(3) > 0 ? 1 : random.nextInt(2, 5);
      List<Route> routes = routes(units, resources.size());
      double room = room(resources, routes.get(0));
      double load = utilisation * room * logUniform(0.15, 1);
      double serviceRate = logUniform(1 / spread, spread);
      int sources =
          feature == 1 && random.nextInt(4) > 0 ? (int) (2 + room * logUniform(0.7, 6)) : 0;
      boolean phases = feature == 2 && random.nextBoolean();
      Holding holding =
          phases
              ? new Holding(Holding.Law.HYPEREXPONENTIAL, logUniform(1.2, 3))
              : Holding.EXPONENTIAL;
      calls.add(
          new Call(
              "c" + left,
              load * serviceRate / Math.max(1, sources),
              serviceRate,
              routes,
              "",
              holding,
              sources));
      for (Route route : routes) {
        states *= Math.pow(1 + room(resources, route), phases ? 1.7 : 1);
      }
    }
    BuiltInPolicy policy =
        random.nextInt(3) == 0 ? BuiltInPolicy.LEAST_LOADED_ALTERNATE : BuiltInPolicy.FIRST_FIT;
    LossNetwork network =
        new LossNetwork(
            resources, calls, policy, regimes, Set.of(RowGroup.DEMANDS, RowGroup.NETWORK));
    states /= network.hasFixedRoutes() && feature > 1 ? 0 : 4;
    return network;
  }

  /** Up to three routes of one or two hops, which share no resource. */
  private List<Route> routes(int units, int resources) {
    List<Integer> unused = new ArrayList<>(IntStream.range(0, resources).boxed().toList());
    Collections.shuffle(unused, random);
    List<Route> routes = new ArrayList<>();
    for (int left = random.nextInt(1, 4); left > 0 && !unused.isEmpty(); left--) {
      List<Integer> hops = unused.subList(0, random.nextInt(4) == 0 && unused.size() > 1 ? 2 : 1);
      routes.add(Route.of(units, hops.stream().mapToInt(hop -> hop).toArray()));
      hops.clear();
    }
    return routes;
  }

  private static double room(List<Resource> resources, Route route) {
    return route.demands().stream()
        .mapToDouble(hop -> (double) resources.get(hop.resource()).capacity() / hop.units())
        .min()
        .orElseThrow();
  }

  private double logUniform(double least, double most) {
    return least * Math.pow(most / least, random.nextDouble());
  }
}
