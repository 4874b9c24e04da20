package org.ribsim.driver.scenario.optical;

import static org.ribsim.driver.scenario.format.Shapes.loaded;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ribsim.driver.plugin.Plugins;
import org.ribsim.driver.scenario.format.Limits;
import org.ribsim.driver.scenario.format.Names;
import org.ribsim.driver.scenario.format.Shapes;
import org.ribsim.driver.scenario.network.FailedLinks;
import org.ribsim.driver.scenario.network.PathKeys;
import org.ribsim.driver.scenario.network.TrafficKeys;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.driver.text.Node.Scalar;
import org.ribsim.driver.text.Place;
import org.ribsim.kernel.model.optical.OpticalNetwork;
import org.ribsim.kernel.model.optical.OpticalNetwork.NodePair;
import org.ribsim.kernel.model.optical.OpticalNetwork.RequestClass;
import org.ribsim.kernel.model.traffic.RowGroup;

/** Builds an optical network from a document whose links and demands have their names. */
final class OpticalReader {
  private final Mapping document;
  private final List<Node> linkItems;
  private final PathKeys paths;
  private final Set<String> failed;

  /** The hop from one node to another. */
  private final Map<List<String>, Integer> hops = new HashMap<>();

  private OpticalReader(Mapping document) {
    this.document = document;
    linkItems = document.get("links").items();
    paths = new PathKeys(document, linkItems);
    failed = FailedLinks.of(document);
  }

  static OpticalNetwork read(Mapping document, Plugins plugins) {
    return new OpticalReader(document).network(plugins);
  }

  /** The default name of a link or demand. */
  static String name(List<Node> ends) {
    return ends.get(0).text() + "-" + ends.get(1).text();
  }

  private OpticalNetwork network(Plugins plugins) {
    List<OpticalNetwork.FibreLink> links = links();
    List<RequestClass> classes = RequestClasses.read(document);
    double load = loaded(document.get("load"), document);
    OpticalNetwork network =
        new OpticalNetwork(
            links,
            Shapes.says(document, "fibres", "shared"),
            Shapes.says(document, "conversion", "full"),
            (int) document.number("guard", 0),
            load,
            document.number("service_rate", 1),
            demands(classes.size()),
            classes,
            OpticalKeys.POLICIES.read(document, plugins),
            TrafficKeys.regimes(document),
            TrafficKeys.groups(document, RowGroup.NETWORK));
    TrafficKeys.requireDistinctRows(network, document);
    return network;
  }

  private List<OpticalNetwork.FibreLink> links() {
    List<OpticalNetwork.FibreLink> links = new ArrayList<>();
    for (Node item : linkItems) {
      Mapping link = item.mapping();
      List<Node> ends = link.get("ends").items();
      paths.requireEnds(ends.get(0), ends.get(1));
      String from = ends.get(0).text();
      String to = ends.get(1).text();
      Integer earlier = hops.put(List.of(from, to), 2 * links.size());
      if (earlier != null) {
        throw link.place()
            .refuse(
                "%s and %s are already joined on line %s, and a link serves both directions; remove one"
                    .formatted(
                        Place.quote(from),
                        Place.quote(to),
                        linkItems.get(earlier / 2).place().line()));
      }
      hops.put(List.of(to, from), 2 * links.size() + 1);
      int slots = (link.has("slots") ? link : document).get("slots").integer();
      links.add(
          new OpticalNetwork.FibreLink(
              link.get("name").text(),
              from,
              to,
              link.number("length", 1),
              hasFailed(link) ? 0 : slots));
    }
    Names.requireDistinct(linkItems);
    return links;
  }

  private boolean hasFailed(Node link) {
    return failed.contains(link.mapping().get("name").text());
  }

  private List<NodePair> demands(int classes) {
    List<Node> listed = document.list("demands");
    List<String> nodes = paths.nodes();
    long count = listed.isEmpty() ? nodes.size() * (nodes.size() - 1L) : listed.size();
    if (count * classes > Limits.CALLS) {
      throw document
          .get(listed.isEmpty() ? "links" : "demands")
          .place()
          .refuse(
              "%s demands times %s classes pass the limit of %s; list fewer demands"
                  .formatted(count, classes, Limits.CALLS));
    }
    if (!listed.isEmpty()) {
      Names.requireDistinct(listed);
      return listed.stream().map(item -> demand(item.mapping())).toList();
    }
    Place place = document.get("links").place();
    List<NodePair> demands = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (String from : nodes) {
      for (String to : nodes) {
        if (!from.equals(to)) {
          List<Node> ends = List.of(new Scalar(place, from), new Scalar(place, to));
          if (!names.add(name(ends))) {
            throw place.refuse(
                "two demands would be named %s; rename a node that has a hyphen"
                    .formatted(Place.quote(name(ends))));
          }
          demands.add(new NodePair(name(ends), from, to, 1, computed(ends.get(0), ends.get(1))));
        }
      }
    }
    return demands;
  }

  private NodePair demand(Mapping item) {
    Node from = item.get("from");
    Node to = item.get("to");
    paths.requireEnds(from, to);
    List<OpticalNetwork.Path> routes =
        item.has("routes")
            ? item.list("routes").stream()
                .map(route -> listed(route, from.text(), to.text()))
                .filter(
                    path ->
                        path.hops().stream().noneMatch(hop -> hasFailed(linkItems.get(hop / 2))))
                .toList()
            : computed(from, to);
    return new NodePair(
        item.get("name").text(), from.text(), to.text(), item.number("share", 1), routes);
  }

  private List<OpticalNetwork.Path> computed(Node from, Node to) {
    return paths.between(from, to).stream().map(OpticalNetwork.Path::new).toList();
  }

  private OpticalNetwork.Path listed(Node route, String from, String to) {
    List<Node> nodes = route.items();
    Set<Integer> seen = new HashSet<>();
    for (Node node : nodes) {
      if (!seen.add(paths.rank(node))) {
        throw node.place()
            .refuse("the route passes " + Place.quote(node.text()) + " twice; remove the loop");
      }
    }
    if (!nodes.get(0).text().equals(from) || !nodes.get(nodes.size() - 1).text().equals(to)) {
      throw route
          .place()
          .refuse(
              "the route must start at %s and end at %s; list every node on the way"
                  .formatted(Place.quote(from), Place.quote(to)));
    }
    List<Integer> path = new ArrayList<>();
    for (int i = 1; i < nodes.size(); i++) {
      String tail = nodes.get(i - 1).text();
      String head = nodes.get(i).text();
      Integer hop = hops.get(List.of(tail, head));
      if (hop == null) {
        throw nodes
            .get(i)
            .place()
            .refuse(
                "no link joins %s and %s; list every node on the way, or add the link"
                    .formatted(Place.quote(tail), Place.quote(head)));
      }
      path.add(hop);
    }
    return new OpticalNetwork.Path(path);
  }
}
