package org.ribsim.kernel.model.optical;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.ribsim.kernel.engine.Dynamics;
import org.ribsim.kernel.engine.FiniteChain;
import org.ribsim.kernel.model.Capabilities;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Reduction;
import org.ribsim.kernel.model.Require;
import org.ribsim.kernel.model.Row;
import org.ribsim.kernel.model.policy.PolicySource;
import org.ribsim.kernel.model.traffic.BlockingRow;
import org.ribsim.kernel.model.traffic.CallChain;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.Holding;
import org.ribsim.kernel.model.traffic.Regime;
import org.ribsim.kernel.model.traffic.RowGroup;

/**
 * Requests for adjacent slots, the same on every fibre of a path, which a policy places or blocks.
 * A <em>kind</em> of request is a demand and a class, numbered demand × classes + class.
 *
 * @param sharedFibres whether a link has one spectrum for both directions
 * @param conversion whether slots need be neither adjacent nor the same
 * @param load in Erlang, before any truncation of holding times, and at a regime factor of 1
 */
public record OpticalNetwork(
    List<FibreLink> links,
    boolean sharedFibres,
    boolean conversion,
    int guard,
    double load,
    double serviceRate,
    List<NodePair> demands,
    List<RequestClass> classes,
    PolicySource policy,
    List<Regime> regimes,
    Set<RowGroup> groups)
    implements Model {
  public static final int MOST_SLOTS = 4096;

  /** A link between two nodes. One that has failed has no slots. */
  public record FibreLink(String name, String from, String to, double length, int slots)
      implements Serializable {
    public FibreLink {
      Require.nonNegative("length of " + name, length);
      Require.that(
          slots >= 0 && slots <= MOST_SLOTS,
          "slots of %s is %s; give at most %s".formatted(name, slots, MOST_SLOTS));
    }
  }

  /** A path, by its hops: 2 × link, plus 1 where it runs from the link's {@code to}. */
  public record Path(List<Integer> hops) implements Serializable {
    public Path {
      hops = List.copyOf(hops);
      Require.that(!hops.isEmpty(), "a route is empty; name at least two nodes");
    }
  }

  /** A demand. It has no paths if it is cut off. */
  public record NodePair(String name, String from, String to, double share, List<Path> paths)
      implements Serializable {
    public NodePair {
      Require.nonNegative("share of " + name, share);
      paths = List.copyOf(paths);
    }
  }

  /** A width, without guard, that serves paths up to a length. The reach may be infinite. */
  public record TransmissionFormat(int slots, double reach) implements Serializable {
    public TransmissionFormat {
      Require.positive("slots", slots);
    }
  }

  /** A class of requests. Its bandwidth is its bit rate, or else its slots. */
  public record RequestClass(
      String name,
      double share,
      double bandwidth,
      List<TransmissionFormat> formats,
      Holding holding)
      implements Serializable {
    public RequestClass {
      Require.nonNegative("share of " + name, share);
      Require.positive("bandwidth of " + name, bandwidth);
      formats = List.copyOf(formats);
    }
  }

  public OpticalNetwork {
    links = List.copyOf(links);
    demands = List.copyOf(demands);
    classes = List.copyOf(classes);
    regimes = List.copyOf(regimes);
    groups = Set.copyOf(groups);
    Require.nonNegative("guard", guard);
    Require.positive("load", load);
    Require.positive("service_rate", serviceRate);
    Require.that(
        demands.stream().anyMatch(demand -> demand.share() > 0),
        "give some demand a share above 0");
    Require.that(
        classes.stream().anyMatch(kind -> kind.share() > 0), "give some class a share above 0");
    Regime.requireTraffic(regimes);
  }

  @Override
  public String kind() {
    return "optical-network";
  }

  @Override
  public Capabilities capabilities() {
    Optional<String> notPooled = PooledFibres.obstacle(this);
    Capabilities offered =
        new Capabilities()
            .with(OpticalNetwork.class, () -> this)
            .with(CallNetwork.class, () -> OpticalCalls.of(this))
            .unless(notPooled, Reduction.class, () -> PooledFibres.of(this));
    // Pooled fibres are better split or listed as a loss network, which merges alike calls.
    if (notPooled.isEmpty()) {
      return offered;
    }
    return offered
        .unless(SpectrumDynamics.obstacle(this), Dynamics.class, () -> new SpectrumDynamics(this))
        .unless(
            CallChain.obstacle(classes.stream().map(RequestClass::holding), policy, false),
            FiniteChain.class,
            () -> new CallChain(OpticalCalls.of(this)));
  }

  @Override
  public List<String> warnings() {
    return new UsablePaths(this).warnings();
  }

  @Override
  public List<Row> rows() {
    return blockingRows().stream().map(BlockingRow::row).toList();
  }

  /** What each row counts: the network, then the classes, then the demands. */
  public List<BlockingRow> blockingRows() {
    int width = classes.size();
    List<BlockingRow> rows = new ArrayList<>();
    if (groups.contains(RowGroup.NETWORK)) {
      int[] kinds = IntStream.range(0, demands.size() * width).toArray();
      rows.addAll(BlockingRow.both("all", kinds, this::bandwidth));
    }
    for (int c = 0; c < width && groups.contains(RowGroup.CLASSES); c++) {
      int[] kinds = IntStream.iterate(c, kind -> kind + width).limit(demands.size()).toArray();
      rows.add(BlockingRow.blocking(classes.get(c).name(), kinds));
    }
    for (int d = 0; d < demands.size() && groups.contains(RowGroup.DEMANDS); d++) {
      int[] kinds = IntStream.range(d * width, (d + 1) * width).toArray();
      List<BlockingRow> both = BlockingRow.both(demands.get(d).name(), kinds, this::bandwidth);
      rows.addAll(width == 1 ? both.subList(0, 1) : both);
    }
    return rows;
  }

  private double bandwidth(int kind) {
    return classes.get(kind % classes.size()).bandwidth();
  }

  /** The arrival rate of each kind, at a regime factor of 1. */
  public double[] arrivalRates() {
    double total =
        demands.stream().mapToDouble(NodePair::share).sum()
            * classes.stream().mapToDouble(RequestClass::share).sum();
    return demands.stream()
        .flatMapToDouble(demand -> classes.stream().mapToDouble(c -> demand.share() * c.share()))
        .map(share -> load * serviceRate * share / total)
        .toArray();
  }

  /** The fibre that a path's hop uses. */
  public int fibre(int hop) {
    return sharedFibres ? hop / 2 : hop;
  }

  /** The slots of each fibre. */
  public int[] fibreSlots() {
    int each = sharedFibres ? 1 : 2;
    return IntStream.range(0, each * links.size()).map(f -> links.get(f / each).slots()).toArray();
  }

  public double length(Path path) {
    return path.hops().stream().mapToDouble(hop -> links.get(hop / 2).length()).sum();
  }

  /** The slots that the class takes on a path of this length, with guard; 0 if out of reach. */
  public int width(RequestClass requests, double length) {
    int narrowest = 0;
    for (TransmissionFormat format : requests.formats()) {
      // Lengths are sums of decimals, which must not miss a reach by rounding.
      if (format.reach() >= length * (1 - 1e-12)
          && (narrowest == 0 || format.slots() < narrowest)) {
        narrowest = format.slots();
      }
    }
    return narrowest == 0 ? 0 : narrowest + guard;
  }

  @Override
  public Map<String, Double> offeredLoads() {
    Map<String, Double> loads = new HashMap<>(Map.of("all", load));
    if (groups.contains(RowGroup.DEMANDS)) {
      double shares = demands.stream().mapToDouble(NodePair::share).sum();
      demands.forEach(demand -> loads.put(demand.name(), load * demand.share() / shares));
    }
    if (groups.contains(RowGroup.CLASSES)) {
      double shares = classes.stream().mapToDouble(RequestClass::share).sum();
      classes.forEach(requests -> loads.put(requests.name(), load * requests.share() / shares));
    }
    return loads;
  }
}
