package org.ribsim.driver.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ribsim.driver.scenario.ScenarioFilesTest.model;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ribsim.driver.text.Glob;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.burst.BurstNetwork;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.packetswitch.PacketSwitch;
import org.ribsim.kernel.model.queue.QueueNetwork;

class SweepTest {
  private static final String TANDEM =
      """
      model: loss-network
      service_rate: 1
      tandem: {links: 2, capacity: 5, arrival_rate: 3}
      """;

  private static Points sweep(String keys, String... overrides) {
    return ScenarioFiles.parse("net.yaml", TANDEM + "sweep: {" + keys + "}")
        .points(List.of(overrides));
  }

  private static List<String> labels(Points points) {
    return IntStream.range(0, points.size()).mapToObj(points::label).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"rows | [network,calls]", "failed | [l1, \"l2\"]", "failed | []"})
  void anOverrideTakesAListAsTheFileDoes(String key, String list) {
    assertThat(sweep("load_factor: [1]", key + "=" + list).get(0).model())
        .isEqualTo(model(TANDEM + key + ": " + list));
  }

  @Test
  void aListReplacesARouteOrTheValuesOfASweptKey() {
    String pair =
        """
        model: loss-network
        resources: [{name: a, capacity: 2}, {name: b, capacity: 3}]
        calls: [{name: c, arrival_rate: 1, service_rate: 1, route: %s}]
        """;
    Scenario direct = ScenarioFiles.parse("net.yaml", pair.formatted("[a]"));
    assertThat(direct.points(List.of("calls.c.route=[a,b]")).get(0).model())
        .isEqualTo(model(pair.formatted("[a, b]")));
    assertThat(labels(sweep("failed: each", "failed=[l1, l2]"))).containsExactly("failed=[l1,l2]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rows=[network,cals] | Choose from network",
        "rows=[network | not valid YAML",
        "load_factor=[1,2] | number",
        "resources=[a] | cannot be set"
      })
  void aBadListIsRefusedByItsFlag(String override, String problem) {
    assertThatThrownBy(() -> sweep("seed: [1]", override))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll("--set '" + override, problem);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "load_factor: {from: 0.001, to: 1, factor: 10} | 0.001 0.01 0.1 1",
        "load_factor: {from: 1, to: 10, factor: 3.162278} | 1 3.162278 10",
        "load_factor: {from: 8, to: 1.5, factor: 0.5} | 8 4 2",
        "tandem.capacity: {from: 1, to: 4, factor: 1.3} | 1 2 3 4"
      })
  void aGeometricRangeMultiplies(String range, String values) {
    assertThat(sweep(range).stream().flatMap(point -> point.values().values().stream()))
        .containsExactly(values.split(" "));
  }

  @Test
  void listedPointsAreTakenAsTheyStandAndFlagsAddAxes() {
    Scenario listed =
        ScenarioFiles.parse(
            "net.yaml",
            TANDEM
                + "sweep: [{tandem.capacity: 4, load_factor: 1}, {tandem.capacity: 4, load_factor: 2}]");
    assertThat(labels(listed.sweeping(List.of("seed=1,2")).points(List.of())))
        .containsExactly(
            "tandem.capacity=4;load_factor=1;seed=1",
            "tandem.capacity=4;load_factor=1;seed=2",
            "tandem.capacity=4;load_factor=2;seed=1",
            "tandem.capacity=4;load_factor=2;seed=2");
    assertThat(labels(listed.points(List.of("load_factor=3"))))
        .containsExactly("tandem.capacity=4;load_factor=3");
    assertThatThrownBy(() -> listed.sweeping(List.of("load_factor=1,2")))
        .hasMessageContaining("already sets load_factor");
  }

  @Test
  void theSweepFlagReplacesTheFilesValues() {
    Scenario file = ScenarioFiles.parse("net.yaml", TANDEM + "sweep: {load_factor: [1, 2, 3]}");
    assertThat(
            labels(
                file.sweeping(List.of("load_factor={from: 4, to: 8, factor: 2}"))
                    .points(List.of())))
        .containsExactly("load_factor=4", "load_factor=8");
    for (String bad :
        List.of("load_factor", "load_factor=1,,2", "load_factor={from: 0, to: 1, factor: 2}")) {
      assertThatThrownBy(() -> file.sweeping(List.of(bad)))
          .isInstanceOf(Refusal.class)
          .hasMessageContaining("--sweep");
    }
  }

  @Test
  void pointsAreTheProductOfTheKeys() {
    Points points =
        sweep(
            "resources.*.capacity: [7, 8], load_factor: {from: 0.1, to: 0.3, step: 0.1}, seed: [9]");
    assertThat(points).hasSize(6);
    Point last = points.get(5);
    assertThat(points.label(1)).isEqualTo("resources.*.capacity=7;load_factor=0.2;seed=9");
    assertThat(last.label()).isEqualTo("resources.*.capacity=8;load_factor=0.3;seed=9");
    assertThat(last.seed()).isEqualTo(9);
    assertThat(((LossNetwork) last.model()).resources())
        .extracting(Resource::capacity)
        .containsExactly(8, 8);
    assertThat(((LossNetwork) last.model()).calls())
        .extracting(Call::arrivalRate)
        .containsExactly(0.9, 0.9, 0.9);
  }

  @Test
  void aBadPointKeepsItsLabelAndSparesTheOthers() {
    Points points = sweep("tandem.capacity: [-1, 4, 2.5]");
    assertThatThrownBy(() -> points.get(0))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("line 4");
    assertThat(points.label(0)).isEqualTo("tandem.capacity=-1");
    assertThat(points.get(1).model()).isEqualTo(model(TANDEM, "tandem.capacity=4"));
  }

  @Test
  void anOverridePinsASweptKeyAndANameBeatsAWildcard() {
    Points points =
        sweep(
            "load_factor: [1, 2], resources.*.capacity: [7, 8]",
            "load_factor=2",
            "resources.l2.capacity=3");
    assertThat(points)
        .extracting(Point::label)
        .containsExactly(
            "load_factor=2;resources.*.capacity=7", "load_factor=2;resources.*.capacity=8");
    assertThat(((LossNetwork) points.get(0).model()).resources())
        .extracting(Resource::capacity)
        .containsExactly(7, 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "resources.l3.capacity: [1, 2] | matches nothing in resources; did you mean 'l1'",
        "resources.*.capacty: [1] | did you mean 'capacity'",
        "capacity: [1] | did you mean 'resources.*.capacity'",
        "loadfactor: [1] | did you mean 'load_factor'",
        "classes.*.demand: [1] | has no classes",
        "calls.*.route: [l1] | cannot be set",
        "seed: [] | at least 1",
        "seed: [1, 1] | twice",
        "seed: {from: 5, to: 1} | never leads",
        "seed: {from: 1, to: 5, step: 0} | never leads",
        "seed: {from: 1, to: 1e18} | limit of 1000000",
        "seed: {from: 1, to: 2000}, load_factor: {from: 1, to: 2000} | limit of 1000000",
        "load_factor: {from: 0.5, to: 0.9} | give a step",
        "load_factor: [0,8, 1,2] | decimal commas"
      })
  void aBadSweepIsRefusedWhole(String keys, String message) {
    assertThatThrownBy(() -> sweep(keys))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("line 4")
        .hasMessageContaining(message);
  }

  @Test
  void keysReachEveryModel() {
    assertThat(model(Starters.text("burst-network"), "load_factor=2", "nodes=4"))
        .isEqualTo(new BurstNetwork(4, 8, 200, 100, 700));
    assertThat(model(Starters.text("packet-switch"), "load_factor=2"))
        .isEqualTo(new PacketSwitch(8, 16, 20, 0.4));
    assertThat(((QueueNetwork) model(Starters.text("queue-network"), "load_factor=3")).sources())
        .extracting(QueueNetwork.Source::arrivalRate)
        .containsExactly(600.0, 300.0);
    String dotted = Starters.text("loss-network").replace("backup", "a.b");
    assertThat(((LossNetwork) model(dotted, "calls.a.b.demands.e*=7")).calls().get(2).demands())
        .containsExactly(new Demand(0, 1), new Demand(1, 7));
    assertThatThrownBy(() -> model(dotted, "service_rate=2"))
        .hasMessageContaining("calls.*.service_rate");
    assertThatThrownBy(() -> model(dotted, "load_factor")).hasMessageContaining("KEY=VALUE");
  }

  @Test
  void readsAnOptimizationProblem() {
    String text =
        TANDEM
            + """
            optimize:
              factors:
                - {key: resources.*.capacity, min: 1, max: 30, cost: 2}
                - {key: service_rate, min: 0.5, max: 4}
              penalties: [{target: r3, cost: 1e5}]
              limits: [{target: "*", max: 1e-9}]
            """;
    Scenario scenario = ScenarioFiles.parse("net.yaml", text);
    assertThat(scenario.optimization())
        .contains(
            new Optimization(
                List.of(
                    new Optimization.FactorSpec("resources.*.capacity", 1, 30, 2, true, 2),
                    new Optimization.FactorSpec("service_rate", 0.5, 4, 0, false, 1)),
                List.of(new Optimization.Penalty(new Glob("r3"), 1e5)),
                List.of(new Optimization.Limit(new Glob("*"), 1e-9)),
                List.of()));
    assertThat(scenario.value("resources.*.capacity")).hasValue(5);
    Map<String, Double> best = Map.of("resources.*.capacity", 12.0, "service_rate", 1.125);
    assertThat(model(scenario.longForm(best)))
        .isEqualTo(scenario.model(best))
        .isEqualTo(model(TANDEM, "tandem.capacity=12", "service_rate=1.125"));
    assertThatThrownBy(
            () -> ScenarioFiles.parse("net.yaml", text.replace("r3", "r33")).optimization())
        .hasMessageContaining("line 8: no target matches 'r33'; did you mean 'r3'");
    assertThatThrownBy(
            () ->
                ScenarioFiles.parse("net.yaml", text.replace("min: 1,", "min: 40,")).optimization())
        .hasMessageContaining("above its max");
  }
}
