package org.ribsim.driver.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.ribsim.driver.scenario.ScenarioFilesTest.model;

import java.util.List;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.YamlTree;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.loss.LossNetwork;

class ScenarioPropertiesTest {
  private static final List<String> DAMAGE =
      List.of(
          "", " ", "\n", "-", ":", ",", "[", "]", "{", "}", "\"", "'", "*", "&a ", "!", "? ", "~",
          "0", "9e9", ".", "\\", "<<: ", "%", "|");

  @Property(seed = "1", tries = 300)
  void anyNameAndRateSurviveTheLongForm(
      @ForAll @StringLength(min = 1, max = 20) String name,
      @ForAll @IntRange(min = -900, max = 900) int exponent) {
    Assume.that(!name.isBlank() && name.chars().noneMatch(Character::isISOControl));
    Model network =
        new LossNetwork(
            List.of(new LossNetwork.Resource(name, 3, 1)),
            List.of(
                new LossNetwork.Call(
                    name, Math.pow(10, exponent / 10.0), 1, List.of(LossNetwork.Route.of(2, 0)))));
    assertThat(model(LongForm.write(network, List.of()))).isEqualTo(network);
  }

  @Example
  void everyStarterSurvivesTheLongForm() {
    for (String kind : new Starters()) {
      Model model = model(Starters.text(kind));
      assertThat(model.kind()).isEqualTo(kind);
      assertThat(model(LongForm.write(model, List.of()))).isEqualTo(model);
    }
  }

  @Property(seed = "2", tries = 3000)
  void aDamagedFileIsReadOrRefusedByName(@ForAll Random random) {
    String starter =
        Starters.text(ModelFormats.KINDS.get(random.nextInt(ModelFormats.KINDS.size())));
    StringBuilder text =
        new StringBuilder(
            starter.replaceAll("(?m)^# (sweep:|optimize:| )", "$1").replaceAll("#.*", ""));
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(4), DAMAGE.get(random.nextInt(DAMAGE.size())));
    }
    Throwable thrown =
        catchThrowable(
            () -> {
              Scenario scenario = ScenarioFiles.parse("net.yaml", text.toString());
              assertThat(scenario.points(List.of()).get(0).model().rows()).isNotEmpty();
              scenario
                  .optimization()
                  .ifPresent(problem -> assertThat(problem.factors()).isNotEmpty());
            });
    if (thrown != null) {
      assertThat(thrown)
          .as(text.toString())
          .isInstanceOf(Refusal.class)
          .hasMessageStartingWith("net.yaml");
    }
  }

  @Example
  void theSchemaHasEveryModelsKeys() {
    List<Node> models = YamlTree.parse("schema", JsonSchema.text()).mapping().list("allOf");
    assertThat(models).hasSameSizeAs(ModelFormats.KINDS);
    for (int i = 0; i < models.size(); i++) {
      Node.Mapping properties =
          models.get(i).mapping().get("then").mapping().get("properties").mapping();
      Node.Mapping starter =
          YamlTree.parse("starter", Starters.text(ModelFormats.KINDS.get(i))).mapping();
      assertThat(properties.entries().keySet())
          .containsAll(starter.entries().keySet())
          .contains("sweep");
    }
  }
}
