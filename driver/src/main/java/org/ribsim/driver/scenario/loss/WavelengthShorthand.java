package org.ribsim.driver.scenario.loss;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ribsim.driver.scenario.format.Limits;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.driver.text.Node.Scalar;
import org.ribsim.driver.text.Node.Sequence;

/**
 * Expands a loss network's {@code wavelengths}. With full conversion a link is one pool. With none,
 * each wavelength of a link is a resource, and first fit becomes a list of alternates: every
 * wavelength of the first route in order, then every wavelength of the next.
 */
final class WavelengthShorthand {
  private WavelengthShorthand() {}

  static Mapping expand(Mapping document) {
    if (!document.has("resources")
        || !(document.has("wavelengths") || document.has("conversion"))) {
      return document;
    }
    Node count = document.get("wavelengths");
    if (!document.has("conversion")) {
      throw count
          .place()
          .refuse("wavelengths needs 'conversion: none' or 'conversion: full'; add one");
    }
    int wavelengths = count.integer();
    boolean converts = document.get("conversion").text().equals("full");
    if (!converts) {
      requireRoom(document, count);
    }
    List<Node> resources = new ArrayList<>();
    for (Node item : document.list("resources")) {
      Mapping link = item.mapping();
      long units = Math.round(link.number("capacity", 1) * (converts ? wavelengths : 1));
      if (units > Limits.CAPACITY) {
        throw link.place()
            .refuse(
                "capacity times wavelengths is "
                    + units
                    + ", above the limit of "
                    + Limits.CAPACITY);
      }
      Mapping sized = link.with("capacity", new Scalar(link.place(), Long.toString(units)));
      resources.addAll(converts ? List.of(sized) : split(sized, wavelengths));
    }
    Mapping expanded = document.with("resources", new Sequence(count.place(), resources));
    if (converts) {
      return expanded;
    }
    List<Node> calls =
        document.list("calls").stream()
            .<Node>map(call -> firstFit(call.mapping(), wavelengths))
            .toList();
    return expanded.with("calls", new Sequence(count.place(), calls));
  }

  /** Reading the network as written also reports an unknown resource by the name in the file. */
  private static void requireRoom(Mapping document, Node count) {
    long wavelengths = count.integer();
    long entries = LossReader.countRouteEntries(document);
    if (wavelengths * document.list("resources").size() > Limits.RESOURCES
        || wavelengths * entries > Limits.ROUTE_ENTRIES) {
      throw count
          .place()
          .refuse(
              "%s wavelengths without conversion pass the limit of %s resources or %s route entries; use fewer"
                  .formatted(wavelengths, Limits.RESOURCES, Limits.ROUTE_ENTRIES));
    }
  }

  private static List<Node> split(Mapping link, int wavelengths) {
    if (link.number("reserved", 0) > 0) {
      throw link.get("reserved")
          .place()
          .refuse(
              "reserved needs 'conversion: full'; to reserve on single wavelengths, list them as resources");
    }
    List<Node> parts = new ArrayList<>();
    for (int wavelength = 0; wavelength < wavelengths; wavelength++) {
      parts.add(link.with("name", on(link.get("name"), wavelength)));
    }
    return parts;
  }

  private static Mapping firstFit(Mapping call, int wavelengths) {
    if (call.has("demands")) {
      throw call.get("demands")
          .place()
          .refuse("without conversion a call needs a route, not demands");
    }
    List<Node> routes = new ArrayList<>();
    for (Node route : LossReader.routes(call)) {
      for (int wavelength = 0; wavelength < wavelengths; wavelength++) {
        List<Node> hops = new ArrayList<>();
        for (Node link : route.items()) {
          hops.add(on(link, wavelength));
        }
        routes.add(new Sequence(route.place(), hops));
      }
    }
    Map<String, Node> entries = new LinkedHashMap<>(call.entries());
    entries.put("route", routes.get(0));
    entries.put("alternates", new Sequence(call.place(), routes.subList(1, routes.size())));
    return new Mapping(call.place(), entries);
  }

  private static Node on(Node link, int wavelength) {
    return new Scalar(link.place(), link.text() + "-w" + wavelength);
  }
}
