package org.ribsim.kernel.method.guided.lumped;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.engine.RibSampler;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.loss.FixedBackbone;
import org.ribsim.kernel.model.loss.LossChain;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.loss.PackedNetwork;
import org.ribsim.kernel.model.loss.ProductForm;
import org.ribsim.kernel.random.ArrivalTable;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/** Plans a guide for each resource that can block a wanted call of a product-form network. */
public final class LumpedPlanner {
  private static final int CELLS_PER_GUIDE = 100_000;
  private static final int CELLS_IN_ALL = 600_000;

  /** Each guide lists all calls, at about 20 bytes each. This bounds guides × calls. */
  private static final double MOST_LISTED_CALLS = 1e8;

  /** In nats. A smaller shortfall costs the ribs little. */
  private static final double LEAST_SHORTFALL = 0.7;

  /** The part of a shortfall that a guide makes up. All of it would spend too much on splitting. */
  private static final double THINNING = 0.75;

  /**
   * A guide whose ribs find under a tenth of what it expects leads mostly where other resources
   * close the way, so its rows are cross-checked.
   */
  private static final double DOUBTFUL_SHORTFALL = Math.log(10);

  /** A call's units on the resource at hand. */
  private record CallUnits(int call, int units) {}

  /** A guide before the backbone has run. Its limits ascend. */
  private record GuideDraft(
      int resource,
      Lumping lumping,
      int[] classOf,
      List<CallUnits> blocked,
      int[] limits,
      DoubleStream.Builder cells) {}

  private final LossNetwork network;
  private final PackedNetwork packed;
  private final Planning planning;
  private final Map<Integer, Double> certain;

  private LumpedPlanner(LossChain chain, Planning planning) {
    this.network = chain.network();
    this.packed = new PackedNetwork(network);
    this.planning = planning;
    this.certain = new HashMap<>(chain.certain());
  }

  public static boolean serves(Model model) {
    return model.offers(ProductForm.class);
  }

  /** For a model with a product form, the chain with the same law that mixes fastest. */
  public static Optional<Chain> fastestChain(Model model) {
    return evenChain(model).map(Chain.class::cast);
  }

  private static Optional<LossChain> evenChain(Model model) {
    return model
        .find(ProductForm.class)
        .map(form -> LossChain.withEqualServiceRates(form.network()));
  }

  /**
   * Plans for a model of which some wanted row is uncertain. There is no plan without a product
   * form, if the guides would not fit in memory, or if the resources bind one another so tightly
   * that no guide for one alone will do.
   */
  public static Optional<Sampler> plan(Model model, Planning planning) {
    return evenChain(model)
        .filter(chain -> fitsInMemory(chain.network(), planning))
        .flatMap(chain -> new LumpedPlanner(chain, planning).plan(chain.highestOccupancies()));
  }

  private static boolean fitsInMemory(LossNetwork network, Planning planning) {
    List<LossNetwork.Call> calls = network.calls();
    long resources =
        IntStream.range(0, calls.size())
            .filter(planning::wants)
            .flatMap(call -> calls.get(call).demands().stream().mapToInt(Demand::resource))
            .distinct()
            .count();
    return resources * calls.size() <= MOST_LISTED_CALLS;
  }

  private Optional<Sampler> plan(int[] highest) {
    List<GuideDraft> drafts = drafts(highest);
    DoubleStream.Builder holdingTimes = DoubleStream.builder();
    FixedBackbone backbone =
        new FixedBackbone(
            packed,
            planning,
            clock -> {
              holdingTimes.add(clock.holdingTime());
              for (GuideDraft draft : drafts) {
                int units = packed.occupancy(clock.words(), draft.resource());
                draft.cells().add(draft.lumping().cell(clock, units, draft.classOf()));
              }
            });
    double[] times = holdingTimes.build().toArray();
    List<LumpedSolution> solutions =
        planning.run(drafts.stream().map(d -> solving(d, times, planning.deadline())).toList());
    double[] rank = new double[highest.length];
    Arrays.fill(rank, Double.NEGATIVE_INFINITY);
    for (int g = 0; g < drafts.size(); g++) {
      GuideDraft draft = drafts.get(g);
      rank[draft.resource()] = solutions.get(g).logBlocking[draft.limits().length - 1];
    }
    List<LumpedGuide> guides = new ArrayList<>();
    boolean[] covered = new boolean[network.calls().size()];
    for (int g = 0; g < drafts.size(); g++) {
      planning.deadline().check();
      guides.add(guide(backbone, drafts.get(g), new GuideTable(solutions.get(g), 0), rank));
      drafts.get(g).blocked().forEach(user -> covered[user.call()] = true);
    }
    IntStream.range(0, covered.length)
        .filter(call -> planning.wants(call) && !covered[call])
        .forEach(call -> certain.putIfAbsent(call, 0.0));
    return GuidePilot.shortfalls(backbone, guides, covered.length, planning)
        .map(
            shortfalls ->
                new RibSampler<>(backbone, steepened(guides, solutions, shortfalls), certain));
  }

  private static Parallel.Trial<LumpedSolution> solving(
      GuideDraft draft, double[] times, Deadline deadline) {
    Lumping lumping = draft.lumping();
    int[] limits = draft.limits();
    double[] cells = draft.cells().build().toArray();
    return () -> new LumpedSolution(lumping, limits, cells, times, deadline);
  }

  /** Makes each guide steeper that found much less than it expected. */
  private static List<LumpedGuide> steepened(
      List<LumpedGuide> guides, List<LumpedSolution> solutions, double[] shortfalls) {
    List<LumpedGuide> all = new ArrayList<>(guides);
    for (int g = 0; g < shortfalls.length; g++) {
      if (shortfalls[g] > LEAST_SHORTFALL) {
        all.set(
            g,
            guides
                .get(g)
                .with(
                    new GuideTable(solutions.get(g), THINNING * shortfalls[g]),
                    shortfalls[g] > DOUBTFUL_SHORTFALL));
      }
    }
    return all;
  }

  private List<GuideDraft> drafts(int[] highest) {
    List<List<CallUnits>> users = new ArrayList<>();
    network.resources().forEach(resource -> users.add(new ArrayList<>()));
    for (int call = 0; call < network.calls().size(); call++) {
      for (Demand demand : network.calls().get(call).demands()) {
        users.get(demand.resource()).add(new CallUnits(call, demand.units()));
      }
    }
    int cells = Math.min(CELLS_PER_GUIDE, CELLS_IN_ALL / users.size());
    List<GuideDraft> drafts = new ArrayList<>();
    for (int resource = 0; resource < users.size(); resource++) {
      planning.deadline().check();
      int capacity = network.resources().get(resource).capacity();
      SortedMap<Integer, Double> loadBySize = new TreeMap<>();
      users.get(resource).stream()
          .filter(user -> packed.load[user.call()] > 0)
          .forEach(user -> loadBySize.merge(user.units(), packed.load[user.call()], Double::sum));
      int fullest = Math.min(highest[resource], fullest(capacity, loadBySize));
      List<CallUnits> blocked =
          users.get(resource).stream()
              .filter(user -> planning.wants(user.call()) && !certain.containsKey(user.call()))
              .filter(user -> fullest > capacity - user.units())
              .toList();
      if (!blocked.isEmpty()) {
        Lumping lumping = Lumping.of(capacity, loadBySize, cells);
        int[] classOf = new int[packed.load.length];
        Arrays.fill(classOf, loadBySize.size());
        users.get(resource).stream()
            .filter(user -> packed.load[user.call()] > 0)
            .forEach(user -> classOf[user.call()] = loadBySize.headMap(user.units()).size());
        int[] limits =
            blocked.stream()
                .mapToInt(user -> (capacity - user.units()) / lumping.unit())
                .distinct()
                .sorted()
                .toArray();
        drafts.add(
            new GuideDraft(resource, lumping, classOf, blocked, limits, DoubleStream.builder()));
      }
    }
    return drafts;
  }

  /** The highest occupancy that calls of these sizes can add up to. */
  private static int fullest(int capacity, SortedMap<Integer, Double> loadBySize) {
    int[] sizes = loadBySize.keySet().stream().mapToInt(Integer::intValue).toArray();
    boolean[] reached = new boolean[capacity + 1];
    reached[0] = true;
    int fullest = 0;
    for (int units = 1; units <= capacity; units++) {
      for (int c = 0; c < sizes.length && sizes[c] <= units && !reached[units]; c++) {
        reached[units] = reached[units - sizes[c]];
      }
      fullest = reached[units] ? units : fullest;
    }
    return fullest;
  }

  /** Resources likelier to block come earlier, so that a call's largest term is left whole. */
  private LumpedGuide guide(
      FixedBackbone backbone, GuideDraft draft, GuideTable tilts, double[] rank) {
    int resource = draft.resource();
    int capacity = network.resources().get(resource).capacity();
    Map<Integer, Demand> rivals = new TreeMap<>();
    List<LumpedGuide.CallTerm> shares = new ArrayList<>();
    for (CallUnits user : draft.blocked()) {
      List<Demand> earlier =
          network.calls().get(user.call()).demands().stream()
              .filter(
                  other ->
                      rank[other.resource()] > rank[resource]
                          || (rank[other.resource()] == rank[resource]
                              && other.resource() < resource))
              .toList();
      earlier.forEach(d -> rivals.merge(d.resource(), d, (a, b) -> a.units() > b.units() ? a : b));
      int limit = (capacity - user.units()) / draft.lumping().unit();
      int band = Arrays.binarySearch(draft.limits(), limit);
      shares.add(new LumpedGuide.CallTerm(user.call(), band, packed.probe(earlier)));
    }
    ArrivalTable[] arrivals = new ArrivalTable[draft.lumping().sizes().length + 1];
    Arrays.setAll(
        arrivals,
        c ->
            new ArrivalTable(
                IntStream.range(0, packed.load.length)
                    .filter(k -> draft.classOf()[k] == c)
                    .toArray(),
                packed.load));
    return new LumpedGuide(
        backbone,
        resource,
        tilts,
        draft.classOf(),
        arrivals,
        shares.toArray(LumpedGuide.CallTerm[]::new),
        packed.probe(List.copyOf(rivals.values())),
        false);
  }
}
