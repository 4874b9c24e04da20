package org.ribsim.driver.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.optical.OpticalNetwork;
import org.ribsim.kernel.model.optical.OpticalNetwork.FibreLink;
import org.ribsim.kernel.model.optical.OpticalNetwork.NodePair;

/** {@code --paths}, {@code --load} and {@code --optical}. */
class LengthsAndSpectrumTest {
  /** The direct link from a to c is the longer way. */
  private static final String TRIANGLE = "from,to,length\na,b,100\nb,c,200\na,c,900";

  private static final String FLEX_NET_SIM =
      """
      {"nodes": [{"id": 0}, {"id": 1}, {"id": 2}], "links": [
        {"src": 0, "dst": 1, "length": 400, "slots": 320}, {"src": 1, "dst": 0, "length": 400, "slots": 320},
        {"src": 1, "dst": 2, "length": 500, "slots": 160}, {"src": 2, "dst": 1, "length": 500, "slots": 160},
        {"src": 0, "dst": 2, "length": 100, "slots": 320}, {"src": 2, "dst": 0, "length": 100, "slots": 320}]}
      """;

  @TempDir Path folder;

  private Imported run(String topology, String options) {
    return Imported.of(folder, topology, options.replace("@", folder + "/").split(" "));
  }

  private OpticalNetwork optical(String topology, String options) {
    Imported imported = run(topology, "--optical " + options);
    assertThat(imported.code()).as(imported.err()).isZero();
    return (OpticalNetwork)
        ScenarioFiles.parse("out", imported.out()).points(List.of()).get(0).model();
  }

  @Test
  void pathsGoByLengthAndLinksAreSizedForThem() {
    Imported.write(folder, "traffic", "from,to,value\na,c,7");
    Imported imported = run(TRIANGLE, "--paths 2 --size-for 0.01 --traffic @traffic --load 2.5");
    assertThat(imported.out()).contains("from: a", "to: c", "length: 900");
    assertThat(imported.calls()).containsExactly("a-c=2.5");
    assertThat(imported.network().calls().get(0).routes())
        .containsExactly(Route.of(1, 0, 1), Route.of(1, 2));
    // Erlang's tables: 7 circuits carry 2.50 Erlang at 1% loss.
    assertThat(imported.resources()).containsExactly("a-b=7", "b-c=7", "a-c=1");
  }

  @Test
  void pathsKeepToTheDirectionsOfOneWayLinks() {
    LossNetwork network = run(FLEX_NET_SIM, "--paths 2").network();
    assertThat(network.calls())
        .filteredOn(call -> call.name().equals("1-0"))
        .flatExtracting(LossNetwork.Call::routes)
        .containsExactly(Route.of(1, 1), Route.of(1, 2, 5));
  }

  @Test
  void oneWayPathsAreTheShortestOfAllPaths() {
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      List<int[]> arcs = new ArrayList<>(List.of(new int[] {0, 4, 99}));
      StringBuilder table = new StringBuilder("from,to,length\n0,4,99");
      for (int count = 0; count < 12; count++) {
        int[] arc = {random.nextInt(5), random.nextInt(5), 1 + random.nextInt(20)};
        arcs.add(arc);
        table.append("\n%s,%s,%s".formatted(arc[0], arc[1], arc[2]));
      }
      Imported.write(folder, "traffic", "from,to,value\n0,4,1");
      LossNetwork network =
          run(table.toString(), "--directed --capacity 1 --paths 4 --traffic @traffic").network();
      assertThat(network.calls().get(0).routes())
          .map(route -> route.demands().stream().mapToInt(hop -> arcs.get(hop.resource())[2]).sum())
          .isEqualTo(lengthsToLastNode(arcs, 0, 1).sorted().limit(4).toList());
    }
  }

  /** Of every loop-free path to node 4 that avoids the nodes in the bit set. */
  private static Stream<Integer> lengthsToLastNode(List<int[]> arcs, int from, int visited) {
    if (from == 4) {
      return Stream.of(0);
    }
    return arcs.stream()
        .filter(arc -> arc[0] == from && (visited >> arc[1] & 1) == 0)
        .flatMap(
            arc ->
                lengthsToLastNode(arcs, arc[1], visited | 1 << arc[1]).map(rest -> rest + arc[2]));
  }

  @Test
  void theLoadIsSplitAmongDemandsAndClasses() {
    assertThat(run(TRIANGLE, "--capacity 9 --load 12 --class v:1:3 --class w:2").calls())
        .hasSize(6)
        .startsWith("a-b-v=3", "a-b-w=1");
  }

  /**
   * A degree of latitude is 111.195 km on a sphere of 6,371 km. A slash stands for a line break.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          2/1/1 2 1050                                                                  | 1050
          from,to,Distance (miles)/a,b,100                                              | 160.9344
          from,to,length/a,b,1500 m                                                     | 1.5
          a b {'weight': 70}                                                            | 70
          {"nodes": [1, 2], "links": [{"source": 1, "target": 2, "distance": 750, "weight": 1}]} | 750
          {"nodes": [{"pos": [5, 50]}, {"pos": [5, 52]}], "links": [{"source": 0, "target": 1}]} | 222.39
          {"nodes": [{"x": 0, "y": 0}, {"x": 3, "y": 4}], "links": [{"source": 0, "target": 1}]} | 5
          graph [ node [ id 0 Longitude 179 Latitude 0 ] node [ id 1 Longitude -179 Latitude 0 ] edge [ source 0 target 1 ] ] | 222.39
          NODES (/a ( 0 60 ) EDGE/b ( 180 60 )/)/LINKS (/L ( a b )/)                    | 6671.7
          {"elements": [{"uid": "a", "type": "Roadm"}, {"uid": "b", "type": "Roadm"}, {"uid": "f", "type": "Fiber", "params": {"length": 80}}, {"uid": "g", "type": "Fiber", "params": {"length": 500, "length_units": "m"}}], "connections": [{"from_node": "a", "to_node": "f"}, {"from_node": "f", "to_node": "g"}, {"from_node": "g", "to_node": "b"}]} | 80.5
          """)
  void aLengthIsTheFilesOrElseThatOfTheCoordinates(String topology, double length) {
    assertThat(optical(topology.replace('/', '\n'), "--slots 8 --directed").links().get(0).length())
        .isCloseTo(length, within(0.01));
  }

  @Test
  void coordinatesAreKeptForTheMap() {
    String sndlib = "NODES (\na ( 6.9 50.9 )\nb\n)\nLINKS (\nL ( a b )\n)";
    for (String options : List.of("--capacity 9", "--optical --slots 9")) {
      assertThat(ScenarioFiles.parse("out", run(sndlib, options).out()).nodePlaces())
          .isEqualTo(Map.of("a", List.of(6.9, 50.9)));
    }
  }

  @Test
  void readsFlexNetSimsThreeFiles() {
    Imported.write(
        folder,
        "routes",
        "{\"routes\": [{\"src\": 0, \"dst\": 2, \"paths\": [[0, 1, 2], [0, 2]]}]}");
    Imported.write(
        folder,
        "rates",
        """
        {"10": [{"BPSK": {"slots": 1, "reach": 5520}}],
         "100": [{"16QAM": {"slots": 2, "reach": 560}, "QPSK": {"slots": 4, "reach": 2720}}]}
        """);
    OpticalNetwork network = optical(FLEX_NET_SIM, "--routes @routes --rates @rates --load 50");
    assertThat(network.links())
        .extracting(FibreLink::length, FibreLink::slots)
        .containsExactly(tuple(400.0, 320), tuple(500.0, 160), tuple(100.0, 320));
    assertThat(network.sharedFibres()).isFalse();
    assertThat(network.load()).isEqualTo(50);
    assertThat(network.demands()).hasSize(6);
    assertThat(network.demands().get(1).paths().stream().map(network::length))
        .containsExactly(900.0, 100.0);
    assertThat(network.width(network.classes().get(1), 900)).isEqualTo(4);
    assertThat(network.width(network.classes().get(1), 100)).isEqualTo(2);
    assertThat(optical(FLEX_NET_SIM, "--routes @routes --paths 1").demands().get(1).paths())
        .hasSize(1);
  }

  @Test
  void readsATableOfModulations() {
    Imported.write(
        folder, "rates", "name,maximum_length,spectral_efficiency\nBPSK,100000,1\n8QAM,250,3");
    OpticalNetwork network = optical(TRIANGLE, "--slots 100 --guard 1 --rates @rates");
    assertThat(network.classes()).hasSize(76);
    assertThat(network.width(network.classes().get(75), 200)).isEqualTo(3 + 1);
    assertThat(network.width(network.classes().get(75), 300)).isEqualTo(8 + 1);
    assertThat(optical(TRIANGLE, "--slots 100 --rates @rates --bit-rates 100,400").classes())
        .hasSize(2);
  }

  @Test
  void aRowOfTotalsIsNoModulation() {
    Imported.write(
        folder, "rates", "name,reach,spectral_efficiency\nBPSK,900,1\nQPSK,500,2\nTotal,1400,3");
    OpticalNetwork network = optical(TRIANGLE, "--slots 100 --rates @rates --bit-rates 100");
    assertThat(network.width(network.classes().get(0), 800)).isEqualTo(8);
  }

  @Test
  void bitRatesMayStandUnderAComment() {
    Imported.write(
        folder, "rates", "// ours\n{\"40\": [{\"QPSK\": {\"slots\": 2, \"reach\": 900}}]}");
    OpticalNetwork network = optical(TRIANGLE, "--slots 100 --rates @rates");
    assertThat(network.width(network.classes().get(0), 800)).isEqualTo(2);
  }

  @Test
  void demandsKeepTheirShares() {
    Imported.write(folder, "traffic", "from,to,value\na,c,3\nb,a,1\na,c,2");
    OpticalNetwork network = optical(TRIANGLE, "--slots 8 --paths 2 --traffic @traffic");
    assertThat(network.load()).isEqualTo(6);
    assertThat(network.demands())
        .extracting(NodePair::from, NodePair::to, NodePair::share, demand -> demand.paths().size())
        .containsExactly(tuple("a", "c", 5.0, 2), tuple("b", "a", 1.0, 2));
  }

  @Test
  void twoWayLinksShareTheirSpectrumUnlessAFlagSaysOtherwise() {
    String undirected =
        "{\"directed\": false, \"nodes\": [1, 2], \"links\": [{\"source\": 1, \"target\": 2}]}";
    assertThat(optical(undirected, "--slots 8").sharedFibres()).isTrue();
    assertThat(optical(undirected, "--slots 8 --directed").sharedFibres()).isFalse();
    assertThat(optical(TRIANGLE, "--slots 8").sharedFibres()).isFalse();
    assertThat(optical(FLEX_NET_SIM, "--undirected").sharedFibres()).isTrue();
    assertThat(run(undirected.replace("false", "true"), "--optical --slots 8").refusal())
        .contains("is one-way");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --optical                           | give --slots N
          --slots 8                           | need --optical
          --optical --slots 0                 | --slots is 0
          --optical --capacity 8              | in place of --capacity
          --capacity 8 --paths 2 --alternates 1 | give one
          --capacity 8 --load -1              | --load is -1
          --optical --slots 8 --routes @loop  | loop, line 1: this is no loop-free path from 'a' to 'c'
          --optical --slots 8 --rates @loop   | the bit rate is 'routes'
          """)
  void refusesWhatDoesNotFitTogether(String options, String message) {
    Imported.write(
        folder,
        "loop",
        "{\"routes\": [{\"src\": \"a\", \"dst\": \"c\", \"paths\": [[\"a\", \"b\", \"a\", \"c\"]]}]}");
    assertThat(run(TRIANGLE, options).refusal()).contains(message);
  }
}
