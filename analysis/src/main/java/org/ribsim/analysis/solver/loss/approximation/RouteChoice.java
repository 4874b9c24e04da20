package org.ribsim.analysis.solver.loss.approximation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ribsim.analysis.solver.loss.link.Admission;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.analysis.solver.wide.WideArray;

/**
 * Which route a call takes, if links are independent. Its routes need not be: a link that is full
 * for one route is full for the next, so the outcomes of the links that recur are enumerated.
 */
final class RouteChoice {
  /**
   * A link of a route.
   *
   * @param limit the highest occupancy at which the call fits
   * @param slot where the iteration keeps its admission probability
   */
  record Hop(int resource, int limit, int slot) {}

  private record Known(Hop hop, boolean fits) {}

  final List<List<Hop>> routes;
  private final Map<Integer, Integer> firstUse = new HashMap<>();
  private final Map<Integer, Integer> lastUse = new HashMap<>();

  RouteChoice(List<List<Hop>> routes) {
    this.routes = routes;
    for (int route = 0; route < routes.size(); route++) {
      for (Hop hop : routes.get(route)) {
        firstUse.putIfAbsent(hop.resource(), route);
        lastUse.put(hop.resource(), route);
      }
    }
  }

  /** A bound on the links that {@link #taken} looks at. */
  double work() {
    double branches = 1;
    double work = 0;
    for (int route = 0; route < routes.size(); route++) {
      work += branches * routes.get(route).size();
      branches *= 1 + recurring(route).size();
    }
    return work;
  }

  private List<Hop> recurring(int route) {
    return routes.get(route).stream()
        .filter(hop -> lastUse.getOrDefault(hop.resource(), route) > route)
        .toList();
  }

  /** The probability of taking each route, and then that of taking none. */
  WideArray taken(Admission[] admissions) {
    WideArray taken = new WideArray(routes.size() + 1);
    follow(0, Wide.ONE, new ArrayList<>(), admissions, taken);
    return taken;
  }

  /** Tries the routes from {@code first} on, with the given probability of what is known. */
  private void follow(
      int first, Wide chance, List<Known> known, Admission[] admissions, WideArray taken) {
    int before = known.size();
    Wide left = chance;
    for (int route = first; route < routes.size() && !left.isZero(); route++) {
      Admission rest = Admission.ALWAYS;
      for (Hop hop : routes.get(route)) {
        boolean seen = firstUse.getOrDefault(hop.resource(), route) < route;
        Admission admission = seen ? given(known, hop, admissions) : admissions[hop.slot()];
        if (lastUse.getOrDefault(hop.resource(), route) > route) {
          known.add(new Known(hop, false));
          follow(route + 1, left.times(admission.blocked()), known, admissions, taken);
          known.set(known.size() - 1, new Known(hop, true));
          left = left.times(admission.admitted());
        } else {
          rest = rest.and(admission);
        }
      }
      taken.add(route, left.times(rest.admitted()));
      left = left.times(rest.blocked());
    }
    taken.add(routes.size(), left);
    known.subList(before, known.size()).clear();
  }

  /** What is known settles a hop if it implies the outcome; otherwise it is ignored. */
  private static Admission given(List<Known> known, Hop hop, Admission[] admissions) {
    for (Known earlier : known) {
      Hop tried = earlier.hop();
      if (tried.resource() == hop.resource()
          && (earlier.fits() ? tried.limit() <= hop.limit() : tried.limit() >= hop.limit())) {
        return earlier.fits() ? Admission.ALWAYS : Admission.NEVER;
      }
    }
    return admissions[hop.slot()];
  }

  /** From {@link #taken}: whether one of the first so many routes admits the call. */
  static Admission within(WideArray taken, int routes) {
    return Admission.weighted(taken.sum(routes, taken.length()), taken.sum(0, routes));
  }
}
