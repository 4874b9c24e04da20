package org.ribsim.driver.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Traffic lands on the nodes that it means. A slash stands for a line break. */
class TrafficFilesTest {
  private static final String ABC = "from,to,capacity/A,B,10/B,C,10";
  private static final String ONE_TO_THREE = "0,0,9,0/0,0,0,0/0,0,0,0/0,0,0,0";

  @TempDir Path folder;

  private Imported run(String topology, String traffic, String... options) {
    String text = traffic.startsWith("<") ? traffic : traffic.replace('/', '\n');
    Stream<String> file = Stream.of("--traffic", Imported.write(folder, "traffic", text));
    return Imported.of(
        folder,
        topology.replace('/', '\n'),
        Stream.concat(file, Stream.of(options)).toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",A,B,C,Total/A,0,2,5,7/B,1,0,3,4/C,4,6,0,10/Total,5,8,8,21",
        "A B C Sum/A 0 2 5 7/B 1 0 3 4/C 4 6 0 10",
        "from,to,value/A,B,2/A,C,5/B,A,1/B,C,3/C,A,4/C,B,6/Grand Total,,21",
        ",Total,A,B,C/Total,21,5,8,8/A,7,0,2,5/B,4,1,0,3/C,10,4,6,0",
        ",a,b,c/A,0,2,5/B,1,0,3/C,4,6,0",
        ",0,1,2/0,0.0,2.0,5.0/1,1.0,0.0,3.0/2,4.0,6.0,0.0",
        "0,1,2/0,2,5/1,0,3/4,6,0",
        "0,0,2,5/1,1,0,3/2,4,6,0",
        ",V1,V2,V3/1,0,2,5/2,1,0,3/3,4,6,0",
        ",A,B,C/A,x,2,5/B,1,NaN,3/C,4,6,-",
        "0 2 5 1 0 3 4 6 0",
        "0 2,0 5,0/1,0 0 3,0/4,0 6,0 0",
        "0.0e+00 2.0e+00 5.0e+00/1.0e+00 0.0e+00 3.0e+00/4.0e+00 6.0e+00 0.0e+00"
      })
  void readsTheSameSixDemands(String traffic) {
    assertThat(run(ABC, traffic).calls())
        .containsExactly("A-B=2", "A-C=5", "B-A=1", "B-C=3", "C-A=4", "C-B=6");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A,B,"1,250.5"/B,C,2.5       | 1250.5  | 2.5
          A,B,"1,250.5"/B,C,"2,500"   | 1250.5  | 2500
          A;B;1.250,5/B;C;2.500       | 1250.5  | 2500
          A;B;1 250,5/B;C;2,500       | 1250.5  | 2.5
          A,B,"1,250,000"/B,C,2.500   | 1250000 | 2.5
          """)
  void thousandsAreReadWhereTheyHaveOneReading(String rows, String first, String second) {
    assertThat(run(ABC, rows).calls()).containsExactly("A-B=" + first, "B-C=" + second);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A B C/A 0 2 5/B 0 3/C 4 6 0         | their columns are unknown
          ,A,B,C/A,0,2,5/B,0,3/C,0            | their columns are unknown
          0 2 5 1 0 3 4 6 0/0 2 5 1 0 3 4 6 0 | a whole matrix; keep one
          from,to,length (km)/A,B,700         | is not traffic
          """)
  void refusesWhatWouldLandElsewhere(String traffic, String message) {
    assertThat(run(ABC, traffic).refusal()).contains(message);
  }

  /** Twelve nodes, so that 10 must follow 9 and not 1. */
  @Test
  void numberedNodesTakeAMatrixByNumberHoweverTheLinksAreListed() {
    Random random = new Random(1);
    for (int trial = 0; trial < 12; trial++) {
      String prefix = trial % 3 == 0 ? "n" : "";
      int base = trial % 2;
      int from = random.nextInt(12);
      int to = (from + 1 + random.nextInt(11)) % 12;
      List<String> links = new ArrayList<>();
      StringJoiner matrix = new StringJoiner("/");
      for (int i = 0; i < 12; i++) {
        links.add(prefix + (base + i) + " " + prefix + (base + (i + 1) % 12) + " 10");
        List<String> row = new ArrayList<>(Collections.nCopies(12, "0"));
        row.set(to, i == from ? "9" : "0");
        matrix.add(String.join(",", row));
      }
      Collections.shuffle(links, random);
      assertThat(run(String.join("/", links), matrix.toString()).calls())
          .containsExactly(prefix + (base + from) + "-" + prefix + (base + to) + "=9");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a b 9/a d 9/b c 9/c d 9 | a-d=9 | a-c=9
          {"nodes": [1, 2, 4, 3], "links": [{"src": 1, "dst": 4, "slots": 9}, {"src": 4, "dst": 3, "slots": 9}]} | 1-4=9 | 1-3=9
          """)
  void twoOrdersOfTheNodesNeedTheFlag(String topology, String listed, String sorted) {
    assertThat(run(topology, ONE_TO_THREE).refusal()).contains("--node-order");
    assertThat(run(topology, ONE_TO_THREE, "--node-order", "listed").calls())
        .containsExactly(listed);
    assertThat(run(topology, ONE_TO_THREE, "--node-order", "sorted").calls())
        .containsExactly(sorted);
  }

  @Test
  void idsAreNotMixedWithLabels() {
    String gml =
        "graph [ node [ id 0 label \"1\" ] node [ id 1 label \"2\" ] node [ id 2 label \"3\" ]"
            + " edge [ source 0 target 1 capacity 9 ] edge [ source 1 target 2 capacity 9 ] ]";
    assertThat(run(gml, "from,to,value/0,2,5").calls()).containsExactly("1-3=5");
    assertThat(run(gml, "from,to,value/1,3,5").calls()).containsExactly("1-3=5");
    assertThat(run(gml, "from,to,value/0,2,5/1,3,5").refusal()).contains("all by id");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        <network version="3"><node id="0" name="Node 0"/><node id="1" name="Node 1"/><node id="2" name="Node 2"/>
          <layer id="0"><demand ingressNodeId="0" egressNodeId="2" offeredTraffic="5"/></layer></network>""",
        """
        <network version="6"><node id="2" name=""/><node id="3" name=""/><node id="4" name=""/>
          <layer id="1"><demand ingressNodeId="2" egressNodeId="4" offeredTraffic="5"/></layer></network>""",
        """
        <network><demandSet><demandEntry ingressNodeId="0" egressNodeId="2" offeredTrafficInErlangs="5"/>
          </demandSet></network>"""
      })
  void net2PlanTrafficWithoutNamesGoesByPosition(String traffic) {
    assertThat(run(ABC, traffic).calls()).containsExactly("A-C=5");
    assertThat(run(ABC + "/C,D,10", traffic).refusal()).contains("3 nodes without names");
  }
}
