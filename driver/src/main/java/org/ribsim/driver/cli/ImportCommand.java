package org.ribsim.driver.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ribsim.api.Ribsim;
import org.ribsim.api.TopologyOptions;
import org.ribsim.kernel.model.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ribsim import}. */
@Command(
    name = "import",
    sortOptions = false,
    description = {
      "Print a topology file as a loss-network or optical-network scenario.",
      "By default a link becomes a resource, and a demand a call on a fewest-hop route."
    })
@SuppressWarnings("NullAway.Init")
final class ImportCommand extends ApiCommand {

  @Parameters(
      paramLabel = "FILE",
      description =
          "SNDlib (native or XML), GraphML, GML, node-link JSON, GNPy, Net2Plan or an edge list.")
  private Path file;

  @Option(
      names = "--capacity",
      paramLabel = "N",
      description = "Give every link N units, whatever the file says.")
  private @Nullable Integer capacity;

  @Option(
      names = "--size-for",
      paramLabel = "P",
      description = "Give each link the least capacity at which it alone blocks at most P.")
  private @Nullable Double sizeFor;

  @Option(
      names = "--traffic",
      paramLabel = "FILE",
      description = "Take the demands from a CSV matrix, a from,to,value list or a network file.")
  private @Nullable Path traffic;

  @Option(
      names = "--erlangs-per-unit",
      paramLabel = "X",
      defaultValue = "1",
      description = "Erlangs for each unit of demand. Default: 1.")
  private double erlangsPerUnit;

  @Option(
      names = "--alternates",
      paramLabel = "K",
      defaultValue = "0",
      description = "Add up to K alternate routes, as disjoint as they can be. Default: 0.")
  private int alternates;

  @Option(
      names = "--class",
      paramLabel = "NAME:UNITS[:SHARE]",
      description =
          "A class of calls that hold UNITS and get SHARE (default 1) times each demand. Repeatable.")
  private List<String> classes = new ArrayList<>();

  @Option(
      names = "--directed",
      description = "Make a two-way link two one-way links, and a row of an edge list one.")
  private boolean directed;

  @Option(names = "--undirected", description = "Let every link carry calls both ways.")
  private boolean undirected;

  @Option(
      names = "--columns",
      paramLabel = "NAME",
      split = ",",
      description = "The columns of an edge list, such as from,to,length or from,to,capacity.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--node-order",
      paramLabel = "listed|sorted",
      description = "The order of the nodes in traffic that does not name them.")
  private @Nullable String nodeOrder;

  @Option(
      names = "--paths",
      paramLabel = "K",
      description =
          "Route over the K shortest paths, by the file's lengths or else its coordinates.")
  private @Nullable Integer paths;

  @Option(names = "--load", paramLabel = "ERLANG", description = "Scale the demands to this total.")
  private @Nullable Double load;

  @Option(names = "--optical", description = "Write an optical-network.")
  private boolean optical;

  @Option(
      names = "--slots",
      paramLabel = "N",
      description = "Optical: give every fibre N slots or wavelengths, whatever the file says.")
  private @Nullable Integer slots;

  @Option(names = "--guard", paramLabel = "N", description = "Optical: add N slots to every width.")
  private int guard;

  @Option(names = "--routes", paramLabel = "FILE", description = "Optical: Flex Net Sim's routes.")
  private @Nullable Path routes;

  @Option(
      names = "--rates",
      paramLabel = "FILE",
      description = "Optical: Flex Net Sim's bit rates, or XLRON's table of modulations.")
  private @Nullable Path rates;

  @Option(
      names = "--bit-rates",
      paramLabel = "GBPS",
      split = ",",
      description =
          "Optical: the requests for a table of modulations, as 100,400. Default: 25-100.")
  private List<String> bitRates = new ArrayList<>();

  @Override
  int call(Ribsim ribsim) {
    if (directed && undirected) {
      throw new Refusal("--directed and --undirected contradict each other; give one");
    }
    TopologyOptions given =
        new TopologyOptions()
            .erlangsPerUnit(erlangsPerUnit)
            .alternates(alternates)
            .columns(columns.toArray(String[]::new))
            .optical(optical)
            .guard(guard)
            .bitRates(bitRates.toArray(String[]::new));
    TopologyOptions options =
        new Flags<>(directed || undirected ? given.directed(directed) : given)
            .one(capacity, TopologyOptions::capacity)
            .one(sizeFor, TopologyOptions::sizeFor)
            .one(traffic, TopologyOptions::traffic)
            .each(classes, TopologyOptions::trafficClass)
            .one(nodeOrder, TopologyOptions::nodeOrder)
            .one(paths, TopologyOptions::paths)
            .one(load, TopologyOptions::load)
            .one(slots, TopologyOptions::slots)
            .one(routes, TopologyOptions::routes)
            .one(rates, TopologyOptions::rates)
            .applied();
    command.commandLine().getOut().print(ribsim.importTopology(file, options));
    return ExitCode.OK;
  }
}
