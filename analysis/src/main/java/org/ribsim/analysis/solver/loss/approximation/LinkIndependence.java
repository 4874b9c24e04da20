package org.ribsim.analysis.solver.loss.approximation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.ribsim.analysis.solver.Solution;
import org.ribsim.analysis.solver.TimeBox;
import org.ribsim.analysis.solver.loss.approximation.LinkModel.LoadedLink;
import org.ribsim.analysis.solver.loss.approximation.LinkModel.Offer;
import org.ribsim.analysis.solver.loss.approximation.RouteChoice.Hop;
import org.ribsim.analysis.solver.loss.link.Admission;
import org.ribsim.analysis.solver.loss.link.OfferedLoad;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.analysis.solver.wide.WideArray;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;

/**
 * Solves each link alone, under the traffic that the other links let through to it and that
 * overflows to it, until the links agree.
 */
final class LinkIndependence {
  private static final int HOP_OPERATIONS = 50;
  private static final int STEP_OPERATIONS = 20;

  private record RouteUse(int call, int route, int units, int slot) {}

  /** What a call offers one of its routes. */
  private record RouteOffer(Wide load, double peakedness) {}

  private final LossNetwork network;
  private final LinkModel model;
  private final List<RouteChoice> choices = new ArrayList<>();
  private final List<List<RouteUse>> users = new ArrayList<>();
  private final List<Integer> neverFit = new ArrayList<>();
  private int slots;

  LinkIndependence(LossNetwork network, LinkModel model) {
    this.network = network;
    this.model = model;
    network.resources().forEach(resource -> users.add(new ArrayList<>()));
    for (Call call : network.calls()) {
      TimeBox.check();
      List<List<Hop>> routes = new ArrayList<>();
      for (int route = 0; route < call.routes().size(); route++) {
        routes.add(hops(call.routes().get(route).demands(), route));
      }
      choices.add(new RouteChoice(routes));
    }
  }

  private List<Hop> hops(List<Demand> demands, int route) {
    List<Hop> hops = new ArrayList<>();
    boolean fits = demands.stream().allMatch(d -> network.admissionLimit(d, route > 0) >= 0);
    for (Demand demand : demands) {
      int limit = network.admissionLimit(demand, route > 0);
      if (fits) {
        users
            .get(demand.resource())
            .add(new RouteUse(choices.size(), route, demand.units(), slots));
      } else {
        neverFit.add(slots);
      }
      hops.add(new Hop(demand.resource(), limit, slots++));
    }
    // A route that can never be taken tells nothing about its links.
    return fits ? hops : List.of(new Hop(-1 - route, -1, slots - 1));
  }

  Solution solve() {
    double operations = HOP_OPERATIONS * choices.stream().mapToDouble(RouteChoice::work).sum();
    double longest = 0;
    for (int resource = 0; resource < users.size(); resource++) {
      TimeBox.check();
      List<RouteUse> using = users.get(resource);
      if (!using.isEmpty()) {
        double units = link(resource).capacity() + 1.0;
        longest = Math.max(longest, units);
        double direct =
            (double) using.stream().mapToInt(RouteUse::units).distinct().count()
                * model.cost(false);
        double overflow =
            (double) using.stream().filter(user -> user.route() > 0).count() * model.cost(true);
        operations += units * (STEP_OPERATIONS + direct + overflow);
      }
    }
    FixedPoint point = FixedPoint.of(slots, operations, 2 * WideArray.BYTES * longest, this::sweep);
    List<WideArray> taken = choices.stream().map(choice -> choice.taken(point.values())).toList();
    return new Solution(
        network.events().stream()
            .map(event -> RouteChoice.within(taken.get(event.call()), event.routes()).blocked())
            .toList(),
        point.unsettled());
  }

  private int divisor(int resource) {
    return users.get(resource).stream().mapToInt(RouteUse::units).reduce(0, ArithmeticUtils::gcd);
  }

  private LoadedLink link(int index) {
    Resource resource = network.resources().get(index);
    int divisor = divisor(index);
    int unreserved = Math.max(0, resource.capacity() - resource.reserved());
    return new LoadedLink(resource.capacity() / divisor, unreserved / divisor);
  }

  private void sweep(Admission[] admissions) {
    neverFit.forEach(slot -> admissions[slot] = Admission.NEVER);
    RouteOffer[][] streams = new RouteOffer[choices.size()][];
    Arrays.setAll(streams, call -> streams(call, admissions));
    for (int resource = 0; resource < users.size(); resource++) {
      TimeBox.check();
      List<RouteUse> using = users.get(resource);
      if (using.isEmpty()) {
        continue;
      }
      int divisor = divisor(resource);
      List<Offer> offers = new ArrayList<>();
      for (RouteUse user : using) {
        RouteOffer stream = streams[user.call()][user.route()];
        Wide thinned =
            stream.load().times(passing(user.call(), user.route(), user.slot(), admissions));
        offers.add(
            new Offer(thinned, user.units() / divisor, user.route() > 0, stream.peakedness()));
      }
      List<Admission> solved = model.solve(link(resource), offers);
      for (int i = 0; i < using.size(); i++) {
        admissions[using.get(i).slot()] = solved.get(i);
      }
    }
  }

  /** The probability that every link of a route admits the call, but for the one in a slot. */
  private Wide passing(int call, int route, int except, Admission[] admissions) {
    Wide passing = Wide.ONE;
    for (Hop hop : choices.get(call).routes.get(route)) {
      passing = hop.slot() == except ? passing : passing.times(admissions[hop.slot()].admitted());
    }
    return passing;
  }

  /** The load offered to a route is that which its links would thin to the load that it carries. */
  private RouteOffer[] streams(int call, Admission[] admissions) {
    Wide load = OfferedLoad.loadOf(network.calls().get(call));
    RouteOffer[] streams = new RouteOffer[choices.get(call).routes.size()];
    streams[0] = new RouteOffer(load, 1);
    if (streams.length > 1) {
      WideArray taken = choices.get(call).taken(admissions);
      for (int route = 1; route < streams.length; route++) {
        Admission earlier = RouteChoice.within(taken, route);
        Wide passing = passing(call, route, -1, admissions);
        Wide share = passing.isZero() ? earlier.blocked() : taken.get(route).over(passing);
        streams[route] = new RouteOffer(load.times(share), model.peakedness(load, earlier));
      }
    }
    return streams;
  }
}
