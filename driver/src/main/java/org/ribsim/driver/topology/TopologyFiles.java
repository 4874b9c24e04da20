package org.ribsim.driver.topology;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ribsim.driver.text.CsvTable;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.driver.text.Node.Sequence;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.text.TextFiles;
import org.ribsim.driver.text.YamlTree;
import org.ribsim.driver.topology.Topology.PairTraffic;
import org.ribsim.driver.topology.Topology.Vertex;
import org.ribsim.kernel.model.Refusal;

/** Tells the formats apart by their content, whatever a file's name. */
final class TopologyFiles {
  private static final Pattern SNDLIB =
      Pattern.compile("(?m)^[ \\t]*+(\\?SNDlib|NODES[ \\t]*+\\([ \\t]*+$)");
  private static final Pattern GML = Pattern.compile("(?m)^[ \\t]*+graph\\s*+\\[");
  private static final Pattern SCENARIO = Pattern.compile("(?m)^model: ");

  /** Graphviz, Pajek, DIMACS, Matrix Market, BRITE, and JSON or Python lists. */
  private static final Pattern FOREIGN =
      Pattern.compile(
          "(?im)^[ \\t]*+((strict )?(di)?graph\\b[^\\n{]*+\\s*+\\{|\\*vertices\\b|p (edge|sp|max|min) \\d"
              + "|%%MatrixMarket|Topology: \\()|\\A\\s*+\\[");

  private static final Pattern PLACEHOLDER = Pattern.compile("(?i)node[ _-]?\\d+");
  private static final String FORMATS =
      ". ribsim reads SNDlib (native and XML), GraphML, GML, node-link JSON (NetworkX, D3, TopoHub,"
          + " XLRON, Flex Net Sim), GNPy, Net2Plan, and edge lists (CSV, NetworkX, optical-rl-gym)";

  private TopologyFiles() {}

  static Topology read(Path file, ImportOptions options, Notes notes) {
    String source = file.toString();
    String text = text(file);
    Optional<Topology> graph = graph(source, text, notes);
    if (graph.isPresent() && !options.columns().isEmpty()) {
      throw new Refusal(
          "--columns is for tables, and %s is %s; leave it out"
              .formatted(source, graph.get().format));
    }
    Topology topology = graph.orElseGet(() -> EdgeList.read(table(source, text), options, notes));
    if (topology.edges.isEmpty()) {
      throw new Refusal(
          source + " has no links; if it holds only traffic, give it after --traffic");
    }
    return topology;
  }

  /** The demands of a CSV table or of another network file, between the topology's nodes. */
  static List<PairTraffic> traffic(Path file, NodeLookup nodes, Notes notes) {
    String source = file.toString();
    String text = TextFiles.read(file);
    List<PairTraffic> demands =
        graph(source, text, notes)
            .map(other -> transfer(other, new Place(source, 0), nodes))
            .orElseGet(() -> TrafficTable.read(CsvTable.parse(source, text), nodes, notes));
    if (demands.isEmpty()) {
      throw new Refusal(source + " has no demands; add some, or leave out --traffic");
    }
    return demands;
  }

  /** The refusal of a file that no reader knows. */
  static Refusal unknownFormat(Place place, String problem) {
    return place.refuse(problem + FORMATS);
  }

  private static List<PairTraffic> transfer(Topology from, Place file, NodeLookup nodes) {
    List<String> labels = from.sites.stream().map(Vertex::label).toList();
    // Net2Plan's ids count all of a file's elements, so they mean nothing to another file.
    boolean unnamed =
        from.format.equals(Net2Plan.FORMAT)
            && from.sites.stream().allMatch(site -> site.label().equals(site.id()));
    List<Integer> ends =
        from.demands.stream().flatMap(demand -> Stream.of(demand.from(), demand.to())).toList();
    boolean anonymous =
        unnamed
            || labels.stream()
                .allMatch(label -> PLACEHOLDER.matcher(label).matches() && !nodes.knows(label));
    if (anonymous && !ends.isEmpty() && labels.size() != nodes.count()) {
      throw file.refuse(
          "the traffic is between %s nodes without names, and the topology has %s; use files that belong together"
              .formatted(labels.size(), nodes.count()));
    }
    List<Integer> found =
        !ends.isEmpty() && (anonymous || nodes.arePlaceholders(labels))
            ? ends.stream().map(nodes.inOrder(file)::get).toList()
            : nodes.named(
                ends.stream().map(labels::get).toList(), i -> from.demands.get(i / 2).place());
    List<PairTraffic> demands = new ArrayList<>();
    for (PairTraffic demand : from.demands) {
      int at = 2 * demands.size();
      demands.add(
          new PairTraffic(
              demand.place(), found.get(at), found.get(at + 1), demand.value(), demand.units()));
    }
    return demands;
  }

  /** A file that is there but is no text may be a workbook, an archive or a pickle. */
  private static String text(Path file) {
    try {
      return TextFiles.read(file);
    } catch (Refusal refusal) {
      throw Files.isRegularFile(file) && Files.isReadable(file) ? withFormats(refusal) : refusal;
    }
  }

  private static Refusal withFormats(Refusal refusal) {
    return new Refusal(refusal.getMessage() + FORMATS, refusal);
  }

  private static CsvTable table(String source, String text) {
    try {
      return CsvTable.parse(source, text);
    } catch (Refusal refusal) {
      throw withFormats(refusal);
    }
  }

  private static Optional<Topology> graph(String source, String text, Notes notes) {
    String start = YamlTree.unwrapped(text).stripLeading();
    if (start.isEmpty()) {
      throw new Refusal(source + " is empty");
    }
    if (start.startsWith("<")) {
      return Optional.of(xml(XmlTree.parse(source, text), notes));
    }
    if (start.startsWith("{")) {
      return Optional.of(json(YamlTree.parse(source, text).mapping(), notes));
    }
    if (SNDLIB.matcher(text).find()) {
      return Optional.of(Sndlib.fromNative(source, text, notes));
    }
    if (SCENARIO.matcher(text).find()) {
      throw alreadyScenario(source);
    }
    if (FOREIGN.matcher(text).find()) {
      throw unknownFormat(new Place(source, 0), "this format is not supported");
    }
    if (GML.matcher(text).find()) {
      return Optional.of(Gml.read(source, text, notes));
    }
    return NetworkxEdgeList.matches(text)
        ? Optional.of(NetworkxEdgeList.read(source, text, notes))
        : Optional.empty();
  }

  private static Topology json(Mapping root, Notes notes) {
    if (root.has("model") && !root.has("directed")) {
      throw alreadyScenario(root.place().source());
    }
    if (root.has("elements") && root.has("connections")) {
      return Gnpy.read(root, notes);
    }
    if (root.find("nodes") instanceof Sequence && !root.has("adjacency")) {
      return NodeLinkJson.read(root, notes);
    }
    throw unknownFormat(root.place(), "this JSON has no lists of nodes and links");
  }

  private static Topology xml(Element root, Notes notes) {
    if (root.name().equals("graphml")) {
      return GraphMl.read(root, notes);
    }
    if (!root.children("networkStructure").isEmpty()) {
      return Sndlib.fromXml(root, notes);
    }
    if (Net2Plan.matches(root)) {
      return Net2Plan.read(root, notes);
    }
    throw unknownFormat(
        root.place(), "this " + Place.quote(root.name()) + " element is not supported");
  }

  private static Refusal alreadyScenario(String source) {
    return new Refusal(source + " is a scenario already; give it to 'ribsim run'");
  }
}
