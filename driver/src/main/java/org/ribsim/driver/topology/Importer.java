package org.ribsim.driver.topology;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ribsim.driver.scenario.format.Limits;
import org.ribsim.driver.scenario.format.YamlLines;
import org.ribsim.driver.text.Decimals;
import org.ribsim.driver.text.Place;
import org.ribsim.kernel.model.Refusal;

/** Makes a scenario of a topology file: a loss network, or an optical one. */
public final class Importer {
  /**
   * What an import made.
   *
   * @param report what was read and written, then a line for each kind of thing left out or changed
   */
  public record ImportedScenario(String scenario, List<String> report) {}

  private Importer() {}

  /**
   * Imports a file.
   *
   * @throws Refusal if it is malformed, lacks capacities, or would pass a scenario's limits
   */
  public static ImportedScenario run(Path path, ImportOptions options) {
    Place file = new Place(path.toString(), 0);
    Notes notes = new Notes();
    Topology topology = TopologyFiles.read(path, options, notes);
    Mesh links = Mesh.of(topology, options.directed());
    OpticalOptions optical = options.optical();
    Mesh mesh;
    if (optical == null) {
      mesh = links;
      Capacities.check(mesh.links(), options);
    } else {
      mesh = Fibres.linksOf(links, topology, options);
    }
    mesh.noteOddities(notes);
    if ((optical != null || options.paths() != null) && mesh.nodes().size() > Limits.NODES) {
      throw file.refuse(
          "--optical and --paths take at most %s nodes; leave them out, or use a smaller network"
              .formatted(Limits.NODES));
    }
    OfferedTraffic traffic = new OfferedTraffic(file, topology, mesh, options);
    ScenarioText text = new ScenarioText(file);
    String written;
    if (optical == null) {
      written = new LossImport(topology, mesh, options, text).write(traffic);
    } else {
      boolean shared = Fibres.areShared(links, topology, options);
      written = new OpticalImport(topology, mesh, options, optical, text).write(traffic, shared);
    }
    writePlaces(topology, mesh, text);
    List<String> report = new ArrayList<>();
    report.add(
        "Read %s (%s): %s nodes, %s links, %s"
            .formatted(file, topology.format, mesh.nodes().size(), topology.edges.size(), traffic));
    report.add("Wrote " + written);
    report.addAll(notes.lines());
    return new ImportedScenario(text.toString(), report);
  }

  private static void writePlaces(Topology topology, Mesh mesh, ScenarioText text) {
    List<String> lines = new ArrayList<>();
    for (int node = 0; node < mesh.nodes().size() && node < Limits.RESOURCES; node++) {
      Position position = topology.sites.get(node).position();
      if (position != null) {
        lines.add(
            "  - {name: %s, x: %s, y: %s}"
                .formatted(
                    YamlLines.name(mesh.nodes().get(node)),
                    Decimals.format(position.x()),
                    Decimals.format(position.y())));
      }
    }
    if (!lines.isEmpty()) {
      text.line("nodes:");
      lines.forEach(text::line);
    }
  }
}
