package org.ribsim.kernel.model.loss;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ribsim.kernel.engine.FiniteChain;
import org.ribsim.kernel.engine.Sites;
import org.ribsim.kernel.model.Capabilities;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Reduction;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.Require;
import org.ribsim.kernel.model.Row;
import org.ribsim.kernel.model.policy.BuiltInPolicy;
import org.ribsim.kernel.model.policy.PolicySource;
import org.ribsim.kernel.model.traffic.BlockingRow;
import org.ribsim.kernel.model.traffic.CallChain;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.Holding;
import org.ribsim.kernel.model.traffic.Regime;
import org.ribsim.kernel.model.traffic.RowGroup;

/**
 * Calls that hold units of several resources, and are lost if the policy finds them no route. A
 * call keeps the route that it takes.
 */
public record LossNetwork(
    List<Resource> resources,
    List<Call> calls,
    PolicySource policy,
    List<Regime> regimes,
    Set<RowGroup> groups)
    implements Model {

  /** A link or other pool. An alternate route must leave {@code reserved} of its units free. */
  public record Resource(String name, int capacity, int reserved) implements Serializable {
    public Resource {
      Require.nonNegative("capacity of " + name, capacity);
      Require.nonNegative("reserved of " + name, reserved);
    }
  }

  /** Units held on the resource with the given index. */
  public record Demand(int resource, int units) implements Serializable {
    public Demand {
      Require.positive("demand", units);
    }
  }

  /** What a call holds at once. No resource appears twice. */
  public record Route(List<Demand> demands) implements Serializable {
    public Route {
      demands = List.copyOf(demands);
      Require.that(!demands.isEmpty(), "a route is empty; name at least one resource");
      Require.that(
          areDistinct(demands),
          "a route names a resource twice; use demands to take more units of it");
    }

    private static boolean areDistinct(List<Demand> demands) {
      Set<Integer> seen = new HashSet<>();
      for (Demand demand : demands) {
        seen.add(demand.resource());
      }
      return seen.size() == demands.size();
    }

    /** The route that takes the same number of units on each of the resources. */
    public static Route of(int units, int... resources) {
      List<Demand> demands = new ArrayList<>();
      for (int resource : resources) {
        demands.add(new Demand(resource, units));
      }
      return new Route(demands);
    }
  }

  /**
   * A stream of calls. Routes after the first are alternates.
   *
   * @param trafficClass the class whose row counts it; empty for none
   * @param sources how many sources call at the arrival rate while idle; 0 for Poisson arrivals
   */
  public record Call(
      String name,
      double arrivalRate,
      double serviceRate,
      List<Route> routes,
      String trafficClass,
      Holding holding,
      int sources)
      implements Serializable {
    public Call {
      routes = List.copyOf(routes);
      Require.nonNegative("arrival_rate of " + name, arrivalRate);
      Require.positive("service_rate of " + name, serviceRate);
      Require.nonNegative("sources of " + name, sources);
      Require.that(!routes.isEmpty(), "call " + name + " has no route; give it one");
    }

    /** Poisson calls with exponential holding times, in no class. */
    public Call(String name, double arrivalRate, double serviceRate, List<Route> routes) {
      this(name, arrivalRate, serviceRate, routes, "", Holding.EXPONENTIAL, 0);
    }

    /** The offered load in Erlang; that of one idle source, if the sources are finite. */
    public double load() {
      return arrivalRate * holding.mean() / serviceRate;
    }

    /** Its weight in bandwidth blocking: the most units that its first route takes anywhere. */
    public int bandwidth() {
      return demands().stream().mapToInt(Demand::units).max().orElseThrow();
    }

    /** The demands of the first route. */
    public List<Demand> demands() {
      return routes.get(0).demands();
    }
  }

  /** The event of a row: none of the first {@code routes} routes of the call fits. */
  public record Overflow(int call, int routes) implements Serializable {}

  public LossNetwork {
    resources = List.copyOf(resources);
    calls = List.copyOf(calls);
    regimes = List.copyOf(regimes);
    groups = Set.copyOf(groups);
    Regime.requireTraffic(regimes);
    Require.that(!calls.isEmpty(), "the network has no calls; add one");
    Require.distinct(resources.stream().map(Resource::name).toList());
    Require.distinct(calls.stream().map(Call::name).toList());
    for (Call call : calls) {
      for (Route route : call.routes()) {
        for (Demand demand : route.demands()) {
          if (demand.resource() < 0 || demand.resource() >= resources.size()) {
            throw new Refusal("call " + call.name() + " uses a resource that does not exist");
          }
        }
      }
    }
  }

  /** A network with steady traffic, first fit and rows for its calls. */
  public LossNetwork(List<Resource> resources, List<Call> calls) {
    this(resources, calls, BuiltInPolicy.FIRST_FIT, List.of(), Set.of(RowGroup.DEMANDS));
  }

  /** The network itself is offered only if it is plain, since that is what its users assume. */
  @Override
  public Capabilities capabilities() {
    Optional<String> notPlain = LossAssumptions.obstacleToPlain(this);
    return new Capabilities()
        .with(CallNetwork.class, () -> LossCalls.of(this))
        .unless(CallSums.obstacle(this), Reduction.class, () -> CallSums.of(this))
        .unless(
            LossAssumptions.obstacleToSolving(this),
            SolvableLossNetwork.class,
            () -> new SolvableLossNetwork(this))
        .unless(
            LossAssumptions.obstacleToListing(this),
            FiniteChain.class,
            () -> new CallChain(LossCalls.of(this)))
        .unless(notPlain, LossNetwork.class, () -> this)
        .unless(notPlain, LossChain.class, () -> new LossChain(this))
        .unless(notPlain, Sites.class, () -> RouteSite.all(new LossChain(this)))
        .unless(
            LossAssumptions.obstacleToProductForm(this),
            ProductForm.class,
            () -> ProductForm.of(this));
  }

  @Override
  public String kind() {
    return "loss-network";
  }

  @Override
  public List<Row> rows() {
    return blockingRows().stream().map(BlockingRow::row).toList();
  }

  /** What each row counts: the calls' {@link #events}, then the classes, then the network. */
  public List<BlockingRow> blockingRows() {
    List<BlockingRow> rows = new ArrayList<>();
    for (Overflow event : groups.contains(RowGroup.DEMANDS) ? events() : List.<Overflow>of()) {
      Call call = calls.get(event.call());
      rows.add(
          event.routes() == call.routes().size()
              ? BlockingRow.blocking(call.name(), event.call())
              : BlockingRow.overflow(call.name(), event.call(), event.routes()));
    }
    if (groups.contains(RowGroup.CLASSES)) {
      Map<String, IntStream.Builder> members = new LinkedHashMap<>();
      for (int call = 0; call < calls.size(); call++) {
        members
            .computeIfAbsent(calls.get(call).trafficClass(), any -> IntStream.builder())
            .add(call);
      }
      members.remove("");
      members.forEach(
          (name, kinds) -> rows.add(BlockingRow.blocking(name, kinds.build().toArray())));
    }
    if (groups.contains(RowGroup.NETWORK)) {
      int[] all = IntStream.range(0, calls.size()).toArray();
      rows.addAll(BlockingRow.both("all", all, call -> calls.get(call).bandwidth()));
    }
    return rows;
  }

  @Override
  public List<String> warnings() {
    return OversizedCalls.warnings(this);
  }

  @Override
  public Map<String, Double> offeredLoads() {
    ToDoubleFunction<Call> load = call -> call.load() * Math.max(1, call.sources());
    Map<String, Double> loads = new HashMap<>();
    loads.put("all", calls.stream().mapToDouble(load).sum());
    loads.putAll(
        calls.stream()
            .collect(Collectors.groupingBy(Call::trafficClass, Collectors.summingDouble(load))));
    calls.forEach(call -> loads.put(call.name(), load.applyAsDouble(call)));
    return loads;
  }

  /** Each call's blocking, in order; then, for calls with alternates, each depth of overflow. */
  public List<Overflow> events() {
    List<Overflow> events = new ArrayList<>();
    for (int call = 0; call < calls.size(); call++) {
      events.add(new Overflow(call, calls.get(call).routes().size()));
    }
    for (int call = 0; call < calls.size(); call++) {
      for (int routes = 1; routes < calls.get(call).routes().size(); routes++) {
        events.add(new Overflow(call, routes));
      }
    }
    return events;
  }

  /** Whether no call has an alternate. That alone does not give a {@link ProductForm}. */
  public boolean hasFixedRoutes() {
    return calls.stream().allMatch(call -> call.routes().size() == 1);
  }

  /** The highest occupancy at which the demand still fits; negative if it never does. */
  public int admissionLimit(Demand demand, boolean alternate) {
    Resource resource = resources.get(demand.resource());
    return resource.capacity() - demand.units() - (alternate ? resource.reserved() : 0);
  }
}
