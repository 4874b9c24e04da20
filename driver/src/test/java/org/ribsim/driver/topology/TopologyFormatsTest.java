package org.ribsim.driver.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Route;

/** Files as other programs write them. In the tables, a slash stands for a line break. */
class TopologyFormatsTest {
  private static final String SNDLIB =
      """
      ?SNDlib native format; type: network; version: 1.0
      NODES (
        East ( 1.0 0.0 )
        West ( 0.0 0.0 )
      )
      LINKS (
        Out ( East West ) 10.00 0.00 0.00 0.00 ( )
        %s
      )
      DEMANDS (
        %s
      )
      """;

  @TempDir Path folder;

  private Imported run(String topology, String... options) {
    return Imported.of(folder, topology, options);
  }

  private Imported runTable(String rows, String options) {
    return run(rows.replace('/', '\n'), options == null ? new String[0] : options.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          `# From "Small rings", 2020/1 2 100/2 3 200/3 1 150` | | 1-2=100 2-3=200 3-1=150
          % a remark, "quoted/a b 1 # the first/b c 2          | | a-b=1 b-c=2
          a b {'capacity': 10}/b c {'x': None, 'capacity': 20} | | a-b=10 b-c=20
          a,b,{'capacity': np.float64(10.0), 'weight': 3}      | | a-b=10
          a b {}/b c {}                            | --capacity 9 | a-b=9 b-c=9
          Lisbon,+PT Porto,+PT 2/Porto,+PT Faro,+PT 3 | | Lisbon,+PT-Porto,+PT=2 Porto,+PT-Faro,+PT=3
          Ames,IA Gary,IN 2/Gary,IN Erie,PA 3         | | Ames,IA-Gary,IN=2 Gary,IN-Erie,PA=3
          from,to,capacity/a,b,10 Gbps/b,c,OC-48   | --capacity 9 | a-b=9 b-c=9
          a,b,10 Gbps/b,c,OC-48                    | --capacity 9 | a-b=9 b-c=9
          graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 capacity "10 G" ] ] | --capacity 9 | 0-1=9
          `# source target capacity/a b 700/b c 450`              | | a-b=700 b-c=450
          a b 700/b c 450            | --columns from,to,capacity | a-b=700 b-c=450
          Nr;Von;Nach;Kanäle/1;a;b;7 | --columns name,from,to,capacity | 1=7
          from,to,capacity/1,2.0,10/2,3e+00,20                     | | 1-2=10 2-3=20
          3 2/1 2 10/2 3 20                                       | | 1-2=10 2-3=20
          3/2/1 2 100/2 3 200                      | --capacity 9 | 1-2=9 2-3=9
          0 1 700/1 0 700/1 2 450/2 1 450          | --capacity 9 | 0-1=9 1-0=9 1-2=9 2-1=9
          a b 5/b a 5/b c 6/c b 6                  | --undirected | a-b=5 b-c=6
          a b 5/b a 5/b c 6                          | --directed | a-b=5 b-a=5 b-c=6
          a b 5/b a 5/b c 6                        | --undirected | a-b=5 b-c=6
          """)
  void readsEdgeLists(String rows, String options, String resources) {
    assertThat(runTable(rows, options).resources()).containsExactly(resources.split(" "));
  }

  @Test
  void namesMayHaveBlanksAndCommas() {
    assertThat(run("Vertex 1,Vertex 2\nVertex 2,Vertex 3", "--capacity", "9").resources())
        .containsExactly("Vertex 1-Vertex 2=9", "Vertex 2-Vertex 3=9");
    assertThat(run("(0, 0) (0, 1) {}", "--capacity", "9").resources())
        .containsExactly("(0, 0)-(0, 1)=9");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          0 1 700/1 0 700/1 2 450/2 1 450 |              | --columns from,to,length
          a b 12.5/b c 30                 |              | --columns from,to,length
          `# lengths in km/a b 12/b c 30` |              | --columns from,to,length
          3/2/1 2 100/2 3 200             |              | have no capacity
          3/3/1 2 100/2 3 200             | --capacity 9 | counts 3 links, but 2 follow
          from,to,capacity/a,b,10 Gbps    |              | --capacity N
          a b 5/b a 5/b c 6               |              | --directed if these are one-way
          0 1 1/1 0 1/1 1 0               | --capacity 9 | a square matrix
          0,5/5,0                         | --capacity 9 | a square matrix
          My network/1 2/2 3/3 1          | --capacity 9 | line 1: 'My network' does not look like
          Von Nach/a b/b c/c a            | --capacity 9 | line 1: 'Von Nach' does not look like
          nodes 3/1 2/2 3/3 1             | --capacity 9 | line 1: 'nodes 3' does not look like
          3 9/1 2 10/2 3 10/3 1 10        | --capacity 9 | line 1: '3 9' does not look like
          from,to/1,2/2,NaN               | --capacity 9 | a missing value
          3 2/1 2/1 3                     | --capacity 9 | may count the nodes and links
          1 2 7/2 3 7/3 1 7/1 9.5 48.1    | --capacity 9 | line 4
          graph [ directed 0 node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ] edge [ source 1 target 0 ] ] | --capacity 9 | --undirected if
          """)
  void refusesWhatHasTwoReadings(String rows, String options, String message) {
    assertThat(runTable(rows, options).refusal()).contains(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "graph G {\n a -- b;\n}",
        "*Vertices 2\n1 \"a\"\n2 \"b\"\n*Edges\n1 2",
        "p edge 2 1\ne 1 2",
        "<gexf><graph/></gexf>",
        "{\"routers\": []}",
        "[[0, 1], [1, 2]]",
        "nodes:\n  - a\n  - b",
        "Dear reader,\nthis is no network at all.",
        "A 10.5 20.25\nB 11.5 21.75",
        ",A,B\nA,0,1\nB,1,0",
        "word",
        "PK\3\4\0\0"
      })
  void anotherFormatGetsTheListOfOurs(String text) {
    assertThat(run(text, "--capacity", "9").refusal()).contains("SNDlib", "GraphML", "GNPy");
  }

  @Test
  void linksListedInBothDirectionsAreOneWay() {
    String text =
        SNDLIB.formatted(
            "Back ( West East ) 10.00 0.00 0.00 0.00 ( )",
            "D1 ( East West ) 1 3.00 UNLIMITED\nD2 ( West East ) 1 3.00 UNLIMITED");
    for (Imported imported : new Imported[] {run(text), run(text, "--directed")}) {
      assertThat(imported.resources()).containsExactly("Out=10", "Back=10");
      assertThat(imported.network().calls())
          .extracting(call -> call.routes().get(0))
          .containsExactly(Route.of(1, 0), Route.of(1, 1));
    }
    assertThat(run(text, "--undirected").resources()).containsExactly("Out=10");
  }

  @Test
  void aCallHoldsItsRoutingUnit() {
    String text = SNDLIB.formatted("", "D1 ( East West ) 4 2.00 UNLIMITED");
    String xml =
        """
        <network><networkStructure><nodes><node id="East"/><node id="West"/></nodes>
          <links><link id="Out"><source>East</source><target>West</target></link></links>
        </networkStructure><demands><demand id="D1"><source>East</source><target>West</target>
          <routingUnit>4</routingUnit><demandValue>2</demandValue></demand></demands></network>
        """;
    Call wanted = new Call("East-West", 2, 1, List.of(Route.of(4, 0)));
    assertThat(run(text).network().calls()).containsExactly(wanted);
    assertThat(run(xml, "--capacity", "9").network().calls()).containsExactly(wanted);
    assertThat(run(text, "--class", "w:2").network().calls().get(0).routes())
        .containsExactly(Route.of(8, 0));
  }

  @Test
  void gmlHasHtmlEntities() {
    String gml =
        """
        graph [ node [ id 0 label "K&ouml;ln" ] node [ id 1 label "L&apos;&#206;le &amp;lt; AT&T;" ]
          edge [ source 0 target 1 capacity 10 ] ]
        """;
    assertThat(run(gml).resources()).containsExactly("Köln-L'Île &lt; AT&T;=10");
  }

  @Test
  void readsTheFirstVersionOfNet2Plan() {
    Imported imported =
        run(
            """
            <network><physicalTopology><node name="East"/><node name="West"/>
              <link originNodeId="0" destinationNodeId="1" linkCapacityInErlangs="10" linkLengthInKm="50"/>
              <link originNodeId="1" destinationNodeId="0" linkCapacityInErlangs="12" linkLengthInKm="50"/>
            </physicalTopology><demandSet>
              <demandEntry ingressNodeId="0" egressNodeId="1" offeredTrafficInErlangs="3"/>
            </demandSet></network>
            """);
    assertThat(imported.resources()).containsExactly("East-West=10", "West-East=12");
    assertThat(imported.calls()).containsExactly("East-West=3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [] | "north" | "hub"  | "south" | north-hub | hub-south
          {} | "north" | "hub"  | "south" | north-hub | hub-south
          {} | 1       | 2      | 3       | 1-2       | 2-3
          [] | 2       | 0      | 1       | 2-0       | 0-1
          {} | 2       | 0      | 1       | 0-1       | 1-2
          {} | [0, 0]  | [0, 1] | [1, 1]  | (0, 0)-(0, 1) | (0, 1)-(1, 1)
          """)
  void jsonLinksNameNodesByIdOrElseByPosition(
      String graph, String a, String b, String c, String first, String second) {
    String json =
        """
        {"graph": %s, "nodes": [{"id": %s}, {"id": %s}, {"id": %s}],
         "links": [{"source": 0, "target": 1, "capacity": 10}, {"source": 1, "target": 2, "capacity": 20}]}
        """;
    assertThat(run(json.formatted(graph, a, b, c)).resources())
        .containsExactly(first + "=10", second + "=20");
  }

  @Test
  void aChainOfGnpyElementsIsOneLink() {
    String json =
        """
        {"elements": [{"uid": "trx", "type": "Transceiver"}, {"uid": "east", "type": "Roadm"},
           {"uid": "west", "type": "Roadm"}, {"uid": "f1", "type": "Fiber"}, {"uid": "amp", "type": "Edfa"},
           {"uid": "f2", "type": "Fiber"}, {"uid": "f3", "type": "Fiber"}],
         "connections": [{"from_node": "trx", "to_node": "east"}, {"from_node": "east", "to_node": "trx"},
           {"from_node": "east", "to_node": "f1"}, {"from_node": "f1", "to_node": "amp"},
           {"from_node": "amp", "to_node": "f2"}, {"from_node": "f2", "to_node": "west"},
           {"from_node": "west", "to_node": "f3"}, {"from_node": "f3", "to_node": "east"}]}
        """;
    Imported imported = run(json, "--capacity", "9");
    assertThat(imported.resources()).containsExactly("east-west=9", "west-east=9");
    assertThat(imported.err()).contains("2 nodes, 2 links", "one-way");
  }
}
