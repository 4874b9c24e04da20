package org.ribsim.kernel.model.loss;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.model.Capabilities;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.Require;
import org.ribsim.kernel.model.Row;

/**
 * Poisson calls that hold units of several resources for an exponential time, and are lost if no
 * route has room. A call takes the first of its routes that fits, and keeps it.
 */
public record LossNetwork(List<Resource> resources, List<Call> calls) implements Model {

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
          demands.stream().mapToInt(Demand::resource).distinct().count() == demands.size(),
          "a route names a resource twice; use demands to take more units of it");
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

  /** A stream of calls. Routes after the first are alternates, tried in order. */
  public record Call(String name, double arrivalRate, double serviceRate, List<Route> routes)
      implements Serializable {
    public Call {
      routes = List.copyOf(routes);
      Require.nonNegative("arrival_rate of " + name, arrivalRate);
      Require.positive("service_rate of " + name, serviceRate);
      Require.that(!routes.isEmpty(), "call " + name + " has no route; give it one");
    }

    /** The offered load in Erlang. */
    public double load() {
      return arrivalRate / serviceRate;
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

  @Override
  public Capabilities capabilities() {
    return new Capabilities()
        .with(LossNetwork.class, () -> this)
        .with(LossChain.class, () -> new LossChain(this))
        .with(Chain.class, () -> new LossChain(this))
        .unless(obstacleToProductForm(), ProductForm.class, () -> new ProductForm(this));
  }

  @Override
  public String kind() {
    return "loss-network";
  }

  /**
   * Each call's {@code blocking}, in the order of the calls; then, for calls with alternates,
   * {@code overflow} and {@code overflow-k}: the first k routes are all full.
   */
  @Override
  public List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (Overflow event : events()) {
      Call call = calls.get(event.call());
      String overflow = event.routes() == 1 ? "overflow" : "overflow-" + event.routes();
      boolean lost = event.routes() == call.routes().size();
      rows.add(new Row(call.name(), lost ? "blocking" : overflow));
    }
    return rows;
  }

  /** The event behind each of {@link #rows()}. */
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

  private Optional<String> obstacleToProductForm() {
    return calls.stream()
        .filter(call -> call.routes().size() > 1)
        .findFirst()
        .map(
            call ->
                "call "
                    + call.name()
                    + " has alternates, and a product-form law needs fixed routes");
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
