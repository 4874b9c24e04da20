package org.ribsim.driver.topology;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.ribsim.driver.scenario.format.Limits;
import org.ribsim.driver.text.Decimals;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.topology.Topology.Edge;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;

/** Gives each link its capacity: from {@code --capacity}, {@code --size-for} or the file. */
final class Capacities {
  private static final String REMEDY =
      "give --capacity N, or --size-for P to size links for a blocking probability";

  private Capacities() {}

  /** Refuses a file whose capacities would be needed but cannot serve. */
  static void check(List<Edge> links, ImportOptions options) {
    if (options.setsCapacities()) {
      return;
    }
    long missing = links.stream().filter(link -> stated(link) < 1).count();
    for (Edge link : links) {
      if (stated(link) < 1) {
        throw link.place()
            .refuse(
                "%s of %s links have no capacity, or less than one unit; %s"
                    .formatted(missing, links.size(), REMEDY));
      }
      if (stated(link) > Limits.CAPACITY) {
        throw link.place()
            .refuse(
                "the capacity %s is above the limit of %s units; %s"
                    .formatted(Decimals.format(stated(link)), Limits.CAPACITY, REMEDY));
      }
    }
  }

  private static double stated(Edge link) {
    return link.data().units().require(REMEDY);
  }

  static List<Resource> resources(
      List<Edge> links, List<Call> calls, ImportOptions options, Notes notes) {
    Integer common = options.capacity();
    Double target = options.sizeFor();
    List<SortedMap<Integer, Double>> loads = loads(links.size(), calls);
    int largest =
        calls.stream().mapToInt(call -> call.demands().get(0).units()).max().orElseThrow();
    List<Resource> resources = new ArrayList<>();
    for (int k = 0; k < links.size(); k++) {
      Edge link = links.get(k);
      String name = Place.quote(link.name());
      int capacity = options.setsCapacities() ? 0 : (int) stated(link);
      if (common != null) {
        capacity = common;
      } else if (target != null && loads.get(k).isEmpty()) {
        capacity = largest;
        notes.add("Links on no first route have room for one call", name);
      } else if (target != null) {
        capacity =
            LinkSizing.capacity(loads.get(k), target)
                .orElseThrow(
                    () ->
                        link.place()
                            .refuse(
                                "link "
                                    + name
                                    + " needs more than the limit of "
                                    + Limits.CAPACITY
                                    + " units; lower --erlangs-per-unit"));
      } else if (capacity != stated(link)) {
        notes.add("Rounded capacities down to whole units", name);
      }
      if (options.setsCapacities() && link.data().units().isStated()) {
        notes.add("Replaced the file's capacities", name);
      }
      resources.add(new Resource(link.name(), capacity, 0));
    }
    return resources;
  }

  /** For each link, the Erlangs that first routes offer it, by the size of the call. */
  private static List<SortedMap<Integer, Double>> loads(int links, List<Call> calls) {
    List<SortedMap<Integer, Double>> loads = new ArrayList<>();
    while (loads.size() < links) {
      loads.add(new TreeMap<>());
    }
    for (Call call : calls) {
      for (Demand demand : call.demands()) {
        loads.get(demand.resource()).merge(demand.units(), call.load(), Double::sum);
      }
    }
    return loads;
  }
}
