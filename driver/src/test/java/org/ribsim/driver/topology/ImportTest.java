package org.ribsim.driver.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.driver.scenario.format.Link;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;

/** Every fixture is the line Köln - NO - 010, with capacities 10 and 20. */
class ImportTest {
  private static final List<String> FIXTURES =
      List.of(
          "line.txt", "line.xml", "line.json", "line.n2p", "line.gml", "line.graphml", "line.csv");
  private static final List<Call> CALLS =
      List.of(
          new Call("Köln-010", 2.5, 1, List.of(Route.of(1, 0, 1))),
          new Call("NO-010", 4, 1, List.of(Route.of(1, 1))));

  @TempDir Path folder;

  private static String fixture(String name) throws IOException {
    try (InputStream in = ImportTest.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private Imported run(String topology, String... options) {
    return Imported.of(folder, topology, options);
  }

  private String write(String name, String text) {
    return Imported.write(folder, name, text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"line.txt", "line.xml", "line.json", "line.n2p"})
  void readsLinksAndDemands(String name) throws IOException {
    Imported outcome = run(fixture(name));
    assertThat(outcome.network().calls()).isEqualTo(CALLS);
    assertThat(outcome.network().resources())
        .extracting(Resource::capacity)
        .containsExactly(10, 20);
    assertThat(outcome.err()).contains("3 nodes, 2 links, 2 demands, total load 6.5");
    assertThat(
            run(fixture("line.gml"), "--traffic", write("demands", fixture(name)))
                .network()
                .calls())
        .isEqualTo(CALLS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"line.gml", "line.graphml", "line.csv"})
  void withoutDemandsEveryPairHasOneUnit(String name) throws IOException {
    Imported outcome = run(fixture(name));
    assertThat(outcome.network().calls())
        .extracting(Call::name)
        .containsExactly("Köln-NO", "Köln-010", "NO-010");
    assertThat(outcome.network().calls()).extracting(Call::load).containsOnly(1.0);
    assertThat(outcome.network().resources())
        .extracting(Resource::capacity)
        .containsExactly(10, 20);
    assertThat(ScenarioFiles.parse("out", outcome.out()).links())
        .containsExactly(new Link("Köln-NO", "Köln", "NO"), new Link("NO-010", "NO", "010"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,0,2.5\n0,0,4\n0,0,0",
        "Busy hour\n\n0;0;2,5\n0;0;4\n0;0;0",
        "Köln,NO,010\n0,0,2.5\n0,0,4\n0,0,0",
        ",010,Köln,NO\nNO,4,0,-\n010,-,0,0\nKöln,2.5,,0",
        "Traffic, 2024\nfrom/to,Köln,NO,010\nKöln,0,0,2.5\nNO,0,0,4\n010,0,0,0",
        "Köln,NO,010\nKöln,0,0,2.5\nNO,0,0,4\n010,0,0,0",
        "NO,0,0,4\nKöln,0,0,2.5\n010,0,0,0",
        ",0,1,2\n0,0,0,2.5\n1,0,0,4\n2,0,0,0",
        "Köln,010,2.5\nNO,010,4",
        "0,2,2.5\n1,2,4",
        "Load (Erl);To;From;Remark\n2,5;010;Köln;x\n4;010;NO"
      })
  void readsTrafficInEveryLayout(String traffic) throws IOException {
    assertThat(run(fixture("line.gml"), "--traffic", write("traffic", traffic)).network().calls())
        .isEqualTo(CALLS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "from,to,value/Koln,NO,1 | line 2: unknown node 'Koln'; did you mean 'Köln'",
        "from,to,value/Köln,NO,-1 | line 2: the demand is -1",
        "from,to,value/Köln,NO,NaN | line 2: the demand is 'NaN'",
        "from,to,value/Köln,NO,2,5 | line 2: the row has 4 cells",
        "0,1/1,0 | 2 rows for 3 nodes",
        "0,1,1,1/1,0,1,1/1,1,0,1 | the row has 4 cells",
        "0,1,2/1,0,2/2,1,0 | a matrix or a list",
        ",NO,NO,010/NO,0,1,1 | twice"
      })
  void refusesBadTraffic(String traffic, String message) throws IOException {
    Imported outcome =
        run(fixture("line.gml"), "--traffic", write("traffic", traffic.replace('/', '\n')));
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains(message);
    assertThat(outcome.out()).isEmpty();
  }

  @Test
  void asksForACapacityAndReportsAllThatIsUntidy() throws IOException {
    String untidy =
        """
        {"nodes": [{"id": 1, "name": "A"}, {"id": 2, "name": "A"}, {"id": 3, "name": "alone"}],
         "links": [{"source": 1, "target": 2, "capacity": 0}, {"source": 1, "target": 2},
                   {"source": 1, "target": 1, "capacity": 4}],
         "graph": {"demands": {"1": {"1": 5, "2": 3, "3": 7}, "2": {"1": 0}}}}
        """;
    assertThat(run(untidy).err()).contains("2 of 3 links have no capacity", "--capacity");
    Imported outcome = run(untidy, "--capacity", "8", "--alternates", "2");
    assertThat(outcome.network().resources())
        .extracting(Resource::capacity)
        .containsExactly(8, 8, 8);
    assertThat(outcome.network().calls())
        .containsExactly(new Call("A-A~2", 3, 1, List.of(Route.of(1, 0), Route.of(1, 1))));
    assertThat(outcome.err())
        .contains(
            "Renamed nodes",
            "parallel links",
            "Kept links from a node to itself",
            "without links (1): 'alone'",
            "no route (1): 'A-alone'",
            "demands of 0",
            "demands from a node to itself",
            "fewer alternates",
            "Replaced the file's capacities (1)");
  }

  @Test
  void directionsFollowTheOptions() throws IOException {
    LossNetwork duplex = run(fixture("line.gml"), "--directed").network();
    assertThat(duplex.resources())
        .extracting(Resource::name)
        .containsExactly("Köln-NO", "NO-Köln", "NO-010", "010-NO");
    assertThat(duplex.calls())
        .hasSize(6)
        .contains(new Call("010-Köln", 1, 1, List.of(Route.of(1, 3, 1))));
    assertThat(run("from,to,capacity\na,b,1\nc,b,1", "--directed").network().calls())
        .extracting(Call::name)
        .containsExactly("a-b", "c-b");
    String back = write("traffic", "010,Köln,1");
    assertThat(run(fixture("line.n2p"), "--traffic", back).code()).isEqualTo(2);
    assertThat(run(fixture("line.n2p"), "--traffic", back, "--undirected").network().calls())
        .hasSize(1);
  }

  @Test
  void classesShareEachDemand() throws IOException {
    LossNetwork network =
        run(fixture("line.txt"), "--class", "v:1", "--class", "w:4:0.1", "--erlangs-per-unit", "3")
            .network();
    assertThat(network.calls())
        .hasSize(4)
        .endsWith(
            new Call("NO-010-v", 12, 1, List.of(Route.of(1, 1))),
            new Call("NO-010-w", 1.2, 1, List.of(Route.of(4, 1))));
  }

  /** Erlang's tables: at 1% loss, 7 circuits carry 2.50 Erlang, 12 carry 5.88 and 13 carry 6.61. */
  @Test
  void sizesLinksForTheirOwnLoad() throws IOException {
    assertThat(run(fixture("line.txt"), "--size-for", "0.01").network().resources())
        .extracting(Resource::capacity)
        .containsExactly(7, 13);
  }

  @Test
  void neverResolvesAnEntityOrReadsADtd() throws IOException {
    String other = Path.of(write("other", "private")).toUri().toString();
    String graph = fixture("line.graphml");
    Imported entity =
        run(
            graph
                .replace(
                    "<graphml", "<!DOCTYPE graphml [<!ENTITY e SYSTEM '" + other + "'>]><graphml")
                .replace("Köln", "&e;"));
    assertThat(entity.code()).isEqualTo(2);
    assertThat(entity.err() + entity.out()).doesNotContain("private");
    // The other file is no DTD, so reading it would fail.
    assertThat(
            run(graph.replace("<graphml", "<!DOCTYPE graphml SYSTEM '" + other + "'><graphml"))
                .network()
                .calls())
        .hasSize(3);
  }

  @Test
  void refusesDeepNesting() throws IOException {
    for (String text :
        List.of("<a>".repeat(50_000), "graph [ ".repeat(50_000), "{\"a\":".repeat(50_000))) {
      assertThat(run(text).err()).contains("nested deeper");
    }
  }

  @Test
  void aDamagedFileIsImportedOrRefused() throws IOException {
    Random random = new Random(1);
    ImportOptions options =
        new ImportOptions(
            null, null, null, 1, 1, List.of(), null, List.of(), null, null, null, null);
    String damage = " \n\"[](){}<>&#,;:-09e\\";
    for (int trial = 0; trial < 2100; trial++) {
      StringBuilder text = new StringBuilder(fixture(FIXTURES.get(trial % FIXTURES.size())));
      int at = random.nextInt(text.length());
      text.replace(
          at,
          at + random.nextInt(trial % 5 == 0 ? 300 : 3),
          String.valueOf(damage.charAt(random.nextInt(damage.length()))));
      Path file = Path.of(write("damaged", text.toString()));
      List<String> scenarios = new ArrayList<>();
      Throwable thrown =
          catchThrowable(() -> scenarios.add(Importer.run(file, options).scenario()));
      if (thrown == null) {
        assertThat(ScenarioFiles.parse("out", scenarios.get(0)).points(List.of())).hasSize(1);
      } else {
        assertThat(thrown)
            .as(text.toString())
            .isInstanceOf(Refusal.class)
            .hasMessageStartingWith(file.toString());
      }
    }
    assertThatThrownBy(() -> TrafficClass.parse("video")).hasMessageContaining("NAME:UNITS");
  }
}
