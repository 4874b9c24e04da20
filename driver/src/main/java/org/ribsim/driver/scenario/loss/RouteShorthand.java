package org.ribsim.driver.scenario.loss;

import static org.ribsim.driver.scenario.format.Shapes.RATE;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ribsim.driver.scenario.format.Limits;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.driver.text.Node.Scalar;
import org.ribsim.driver.text.Node.Sequence;
import org.ribsim.driver.text.Place;

/**
 * Expands {@code tandem}, {@code routes}, {@code classes} and the default {@code service_rate} into
 * a loss network's {@code resources} and {@code calls}. Rates are worked out in decimal, so they
 * equal those that a person would type in the long form.
 */
final class RouteShorthand {
  private final Mapping document;
  private final List<Node> classes;
  private final List<Node> resources = new ArrayList<>();
  private final List<Node> calls = new ArrayList<>();

  private RouteShorthand(Mapping document) {
    this.document = document;
    classes =
        document.has("classes")
            ? document.list("classes")
            : List.of(new Mapping(document.place(), Map.of()));
  }

  static Mapping expand(Mapping document) {
    return new RouteShorthand(document).expand();
  }

  private Mapping expand() {
    if (document.find("tandem") instanceof Mapping tandem) {
      addTandem(tandem);
    }
    for (Node route : document.list("routes")) {
      addRoute(route.mapping());
    }
    if (document.has("classes") && calls.isEmpty()) {
      throw document
          .get("classes")
          .place()
          .refuse(
              "classes apply to routes, not to calls; add routes, or a tandem with an arrival_rate");
    }
    resources.addAll(document.list("resources"));
    document.list("calls").forEach(call -> calls.add(withServiceRate(call.mapping())));
    return withList(withList(document, "resources", resources), "calls", calls);
  }

  private static Mapping withList(Mapping owner, String key, List<Node> items) {
    return items.isEmpty() ? owner : owner.with(key, new Sequence(items.get(0).place(), items));
  }

  /** Routes are numbered by length, then from left to right, as in Hsu and Devetsikiotis (2004). */
  private void addTandem(Mapping tandem) {
    Place place = tandem.place();
    int count = tandem.get("links").integer();
    List<Node> links = new ArrayList<>();
    for (int link = 1; link <= count; link++) {
      links.add(new Scalar(place, "l" + link));
      List<Node> ends = List.of(new Scalar(place, "n" + link), new Scalar(place, "n" + (link + 1)));
      Mapping resource =
          new Mapping(
              place, Map.of("name", links.get(link - 1), "ends", new Sequence(place, ends)));
      resources.add(
          tandem.has("capacity") ? resource.with("capacity", tandem.get("capacity")) : resource);
    }
    Node rates = tandem.find("arrival_rate");
    if (rates == null) {
      return;
    }
    int longest =
        rates instanceof Sequence byLength ? Math.min(count, byLength.items().size()) : count;
    int number = 0;
    for (int length = 1; length <= longest; length++) {
      Node rate = rates instanceof Sequence byLength ? byLength.items().get(length - 1) : rates;
      for (int first = 0; first + length <= count; first++) {
        Map<String, Node> route = new LinkedHashMap<>();
        route.put("name", new Scalar(place, "r" + ++number));
        route.put("route", new Sequence(place, links.subList(first, first + length)));
        route.put("arrival_rate", rate instanceof Mapping steps ? progression(steps, first) : rate);
        addRoute(new Mapping(place, route));
      }
    }
  }

  /** The rates of each class on the route with the given index among those of its length. */
  private Sequence progression(Mapping steps, int route) {
    List<Node> rates = new ArrayList<>();
    for (int i = 0; i < classes.size(); i++) {
      BigDecimal earlierCalls = BigDecimal.valueOf((long) route * classes.size() + i);
      BigDecimal rate =
          steps.get("from").decimal().add(steps.get("step").decimal().multiply(earlierCalls));
      rates.add(new Scalar(steps.place(), rate.toString()));
      RATE.check(rates.get(i), "a rate that this step leads to");
    }
    return new Sequence(steps.place(), rates);
  }

  private void addRoute(Mapping route) {
    Node rates = route.get("arrival_rate");
    if (rates instanceof Sequence each && each.items().size() != classes.size()) {
      throw rates
          .place()
          .refuse(
              "there are %s rates for %s classes; give one rate, or one for each class"
                  .formatted(each.items().size(), classes.size()));
    }
    if (calls.size() + classes.size() > Limits.CALLS) {
      throw route
          .place()
          .refuse("routes times classes make more calls than the limit of " + Limits.CALLS);
    }
    for (int i = 0; i < classes.size(); i++) {
      Mapping trafficClass = classes.get(i).mapping();
      Node rate = rates instanceof Sequence each ? each.items().get(i) : rates;
      Map<String, Node> call = new LinkedHashMap<>(route.entries());
      call.putAll(trafficClass.entries());
      if (document.has("classes")) {
        String name = route.get("name").text() + "-" + trafficClass.get("name").text();
        call.put("name", new Scalar(route.place(), name));
        call.put("class", trafficClass.get("name"));
      }
      if (trafficClass.has("share")) {
        BigDecimal shared = rate.decimal().multiply(trafficClass.get("share").decimal());
        rate = new Scalar(rate.place(), shared.toString());
      }
      call.put("arrival_rate", rate);
      calls.add(withServiceRate(new Mapping(route.place(), call)));
    }
  }

  private Mapping withServiceRate(Mapping call) {
    return call.has("service_rate") || !document.has("service_rate")
        ? call
        : call.with("service_rate", document.get("service_rate"));
  }
}
