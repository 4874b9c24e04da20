package org.ribsim.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.analysis.selection.Selector;
import org.ribsim.driver.scenario.LongForm;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.driver.scenario.Starters;
import org.ribsim.kernel.Methods;
import org.ribsim.kernel.engine.Backbone.Snapshot;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.engine.Dynamics;
import org.ribsim.kernel.engine.LinearForm;
import org.ribsim.kernel.engine.ModelState;
import org.ribsim.kernel.engine.Rates;
import org.ribsim.kernel.engine.Site;
import org.ribsim.kernel.engine.Sites;
import org.ribsim.kernel.engine.Target;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.loss.ProductForm;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/**
 * What every model owes to the methods, checked for each capability that it offers. A registered
 * model must have {@code conformance/KIND.yaml}: small scenarios with common losses, between lines
 * of {@code ---}.
 */
class ModelConformanceTest {
  private static final int STEPS = 2000;

  /** A right row lies this far out once in 1.4 million, under Student's law with 63 degrees. */
  private static final double ERRORS = 5.5;

  static Stream<Named<Model>> models() throws IOException {
    List<Named<Model>> models = new ArrayList<>();
    for (String kind : new Starters()) {
      String text = Files.readString(Path.of("src/test/resources/conformance", kind + ".yaml"));
      String[] scenarios = text.split("(?m)^---$", -1);
      for (int i = 0; i < scenarios.length; i++) {
        Model model = read(scenarios[i]);
        assertThat(model.kind()).isEqualTo(kind);
        models.add(Named.of(kind + " " + (i + 1), model));
      }
    }
    return models.stream();
  }

  static Stream<Named<Model>> dynamics() throws IOException {
    return offering(Dynamics.class);
  }

  static Stream<Named<Model>> chains() throws IOException {
    return offering(Chain.class);
  }

  static Stream<Named<Model>> sites() throws IOException {
    return offering(Sites.class);
  }

  static Stream<Named<Model>> productForms() throws IOException {
    return offering(ProductForm.class);
  }

  @ParameterizedTest
  @MethodSource("models")
  void theRowsAreDistinctAndSurviveBothWaysOfStoringTheModel(Model model) {
    assertThat(model.rows()).isNotEmpty().doesNotHaveDuplicates();
    for (Model copy :
        List.of(SerializationUtils.clone(model), read(LongForm.write(model, List.of())))) {
      assertThat(copy).isEqualTo(model);
      assertThat(copy.rows()).isEqualTo(model.rows());
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void everyMethodGetsWhatItNeedsOrIsRefusedWithARemedy(Model model) {
    for (String name : Methods.names()) {
      try {
        for (Method method : Selector.candidates(name, model)) {
          assertThat(model.as(method.needs())).isNotNull();
        }
      } catch (Refusal refusal) {
        assertThat(refusal).hasMessageContaining("; use --method ");
      }
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void aSamplerGivesTheSameSumsAfterItIsShipped(Model model) {
    Planning planning =
        new Planning(StreamKey.of(1), allRows(model), 0.1, Parallel.SERIAL, Deadline.NEVER);
    Sampler sampler = Methods.named("mc", model).plan(model, planning);
    int[] effort = new int[sampler.layout().strata()];
    Arrays.fill(effort, 1);
    Block block = new Block(StreamKey.of(2), 0, effort);
    assertThat(SerializationUtils.clone(sampler).run(block, Deadline.NEVER))
        .usingRecursiveComparison()
        .isEqualTo(sampler.run(block, Deadline.NEVER));
  }

  /** A row that is certain has no error, so it must then equal its reference. */
  @ParameterizedTest
  @MethodSource("models")
  void plainSimulationAgreesWithAnIndependentValue(Model model) {
    List<Finding> reference = reference(model);
    for (Finding found : simulate(model, "mc")) {
      Finding truth =
          reference.stream().filter(f -> f.row().equals(found.row())).findFirst().orElseThrow();
      assertThat(List.of(found.status(), truth.status())).as("%s", found).containsOnly(Status.OK);
      double tolerance = ERRORS * Math.hypot(error(found), error(truth)) + 1e-9 * truth.estimate();
      assertThat(found.estimate()).as("%s", found).isCloseTo(truth.estimate(), within(tolerance));
    }
  }

  @ParameterizedTest
  @MethodSource("productForms")
  void aProductFormHasTheModelsRowsAndIsItsOwnProductForm(Model model) {
    Model network = model.as(ProductForm.class).network();
    assertThat(network.rows()).isEqualTo(model.rows());
    assertThat(Solvers.exact(network)).isEqualTo(Solvers.exact(model));
    assertThat(network.offers(ProductForm.class)).isTrue();
  }

  @ParameterizedTest
  @MethodSource("dynamics")
  void aCopyGoesOnAloneAndEveryRewardIsAtDistanceZero(Model model) {
    Dynamics dynamics = model.as(Dynamics.class);
    ModelState state = dynamics.start();
    ModelState twin = dynamics.start();
    RandomStream random = StreamKey.of(1).open();
    RandomStream same = StreamKey.of(1).open();
    RandomStream other = StreamKey.of(2).open();
    for (int step = 0; step < STEPS; step++) {
      state.copy().run(5, other);
      state.step(random);
      twin.step(same);
      for (int row = 0; row < model.rows().size(); row++) {
        assertThat(state.reward(row))
            .isEqualTo(twin.reward(row))
            .isEqualTo(state.copy().reward(row));
        boolean scores = state.reward(row) > 0 && !dynamics.certain().containsKey(row);
        assertThat(scores && state.distance(row) != 0).as("row %d", row).isFalse();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("chains")
  void aMoveHasItsStatedEffectAndLeavesEveryRateUpToDate(Model model) {
    Chain chain = model.as(Chain.class);
    Rates kept = new Rates(chain.moves());
    Rates fresh = new Rates(chain.moves());
    walk(
        chain,
        state -> {
          for (int move = 0; move < chain.moves(); move++) {
            chain.setRates(state, kept);
            if (kept.of(move) > 0) {
              int[] next = state.clone();
              chain.fire(move, next, kept);
              chain.setRates(next, fresh);
              LinearForm effect = chain.effect(move);
              assertThat(effect.dot(next) - effect.dot(state)).isEqualTo(effect.dot(effect));
              assertThat(Arrays.equals(kept.save(), fresh.save())).as("rates").isTrue();
            }
          }
        });
  }

  @ParameterizedTest
  @MethodSource("chains")
  void aRewardIsAShareOfItsExposureAndACertainRowsShareIsFixed(Model model) {
    Chain chain = model.as(Chain.class);
    Map<Integer, Double> certain = chain.certain();
    walk(
        chain,
        state -> {
          certain.forEach(
              (row, value) ->
                  assertThat(chain.reward(row, state))
                      .isEqualTo(value * chain.exposure(row, state)));
          for (int row = 0; row < model.rows().size(); row++) {
            assertThat(chain.reward(row, state)).isNotNegative();
            assertThat(chain.reward(row, state) > 0 && chain.exposure(row, state) == 0).isFalse();
          }
        });
  }

  /** A reward that no target claims, or that two claim, would bias the estimate. */
  @ParameterizedTest
  @MethodSource("chains")
  void theTargetsAddUpToEveryRow(Model model) {
    Chain chain = model.as(Chain.class);
    BitSet rows = allRows(model);
    chain.certain().keySet().forEach(rows::clear);
    List<Snapshot> empty = List.of(new Snapshot(chain.emptyState(), 1));
    List<Target> targets = chain.targets(rows, empty, Deadline.NEVER);
    walk(
        chain,
        state -> {
          double[] parts = new double[model.rows().size()];
          for (Target target : targets) {
            for (int i = 0; i < target.rows().length && target.source(state) > 0; i++) {
              parts[target.rows()[i]] += target.reward(i, state);
            }
          }
          assertRewards(chain, state, parts);
        });
  }

  @ParameterizedTest
  @MethodSource("sites")
  void theSitesAddUpToEveryRow(Model model) {
    Chain chain = model.as(Chain.class);
    List<Site> sites = model.as(Sites.class).all();
    assertThat(sites).allMatch(site -> site.groupOfMove().length == chain.moves());
    walk(
        chain,
        state -> {
          double[] parts = new double[model.rows().size()];
          for (Site site : sites) {
            for (int row : site.distance(state) == 0 ? site.rows() : new int[0]) {
              parts[row] += site.reward(row, state);
            }
          }
          assertRewards(chain, state, parts);
        });
  }

  private static void assertRewards(Chain chain, int[] state, double[] parts) {
    for (int row = 0; row < parts.length; row++) {
      if (!chain.certain().containsKey(row)) {
        assertThat(parts[row]).as("row %d", row).isCloseTo(chain.reward(row, state), within(1e-9));
      }
    }
  }

  /** Takes every possible move with equal chance, and so visits full states too. */
  private static void walk(Chain chain, Consumer<int[]> visitor) {
    RandomStream random = StreamKey.of(1).open();
    int[] state = chain.emptyState();
    Rates rates = new Rates(chain.moves());
    chain.setRates(state, rates);
    for (int step = 0; step < STEPS; step++) {
      visitor.accept(state);
      int[] open = IntStream.range(0, chain.moves()).filter(move -> rates.of(move) > 0).toArray();
      chain.fire(open[random.nextInt(open.length)], state, rates);
    }
  }

  /** The exact values; where there is no exact solver, those of the model's best method. */
  private static List<Finding> reference(Model model) {
    try {
      return Solvers.exact(model);
    } catch (Refusal noSolver) {
      return simulate(model, Methods.AUTO);
    }
  }

  private static List<Finding> simulate(Model model, String method) {
    return Estimation.locally(Goal.allRows(model, method, 0.02, 1), Deadline.NEVER);
  }

  private static double error(Finding finding) {
    return finding.standardError() == null ? 0 : finding.standardError();
  }

  private static Stream<Named<Model>> offering(Class<?> capability) throws IOException {
    return models().filter(model -> model.getPayload().offers(capability));
  }

  private static BitSet allRows(Model model) {
    BitSet rows = new BitSet();
    rows.set(0, model.rows().size());
    return rows;
  }

  private static Model read(String scenario) {
    return ScenarioFiles.parse("conformance", scenario).points(List.of()).get(0).model();
  }
}
