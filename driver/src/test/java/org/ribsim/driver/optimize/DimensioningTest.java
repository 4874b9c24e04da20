package org.ribsim.driver.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.optimize.Strategy;
import org.ribsim.analysis.optimize.search.Answer;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.Job;
import org.ribsim.analysis.optimize.search.LossTarget;
import org.ribsim.analysis.optimize.search.Options;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.analysis.optimize.search.Search;
import org.ribsim.analysis.optimize.search.Visit;
import org.ribsim.analysis.optimize.search.Workers;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.analysis.result.Status;
import org.ribsim.driver.scenario.Optimization;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.Row;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Sizes the links of random triangles, against enumeration with the exact solvers. A choice within
 * 3% of a limit may be too close to call, so the optimum is taken among the others. A false alarm
 * then needs an estimate that is over 3 standard errors off: under 0.02 for the class.
 */
class DimensioningTest {
  private static final double CLEARLY = 0.97;

  private static final String LOSS =
      """
      model: loss-network
      service_rate: 1
      resources:
        - {name: ab, ends: [A, B], capacity: 5, length: %d}
        - {name: bc, ends: [B, C], capacity: 5, length: %d}
        - {name: ac, ends: [A, C], capacity: 5, length: %d}
      calls:
        - {name: x, from: A, to: B, arrival_rate: %.2f}
        - {name: y, from: B, to: C, arrival_rate: %.2f}
        - {name: z, from: A, to: C, arrival_rate: %.2f}
      """;

  private static final String OPTICAL =
      """
      model: optical-network
      fibres: shared
      load: 1
      slots: 3
      links:
        - {name: ab, ends: [A, B], length: %d}
        - {name: bc, ends: [B, C], length: %d}
        - {name: ac, ends: [A, C], length: %d}
      demands:
        - {from: A, to: B, share: %.2f}
        - {from: B, to: C, share: %.2f}
        - {from: A, to: C, share: %.2f}
      """;

  private static final String SECTION =
      """
      optimize:
        factors: [{key: %s, each: true, min: 0, max: %d, cost_per_length: 1}]
        limits: [{target: "%s", max: %s}]
        survive: %s
      """;

  enum Kind {
    SURVIVING(LOSS + "load_factor: 1\n", 16, "*", "1.0e-5", "each"),
    ALTERNATES(LOSS + "paths: 2\n", 12, "*", "1.0e-3", "none"),
    ALTERNATES_IN_ALL(LOSS + "paths: 2\n", 12, "all", "1.0e-3", "none"),
    ALTERNATES_SURVIVING(LOSS + "paths: 2\nload_factor: 0.5\n", 12, "*", "1.0e-2", "each"),
    OPTICAL_ALTERNATES(OPTICAL + "paths: 2\n", 4, "all", "1.0e-2", "none"),
    OPTICAL_SURVIVING(OPTICAL + "rows: [demands]\n", 5, "*", "3.0e-2", "each");

    private final String text;

    Kind(String network, int max, String target, String limit, String survive) {
      String key = network.contains("optical") ? "links.*.slots" : "resources.*.capacity";
      text = network + SECTION.formatted(key, max, target, limit, survive);
    }

    String scenario(long seed) {
      Random random = new Random(seed * 7919 + name().hashCode());
      List<Object> numbers = new ArrayList<>();
      random.ints(3, 50, 150).forEach(numbers::add);
      random.doubles(3, 0.3, 1.3).forEach(numbers::add);
      return String.format(Locale.ROOT, text, numbers.toArray());
    }
  }

  private static Task task(String text) {
    return Task.of(ScenarioFiles.parse("net.yaml", text), List.of(), List.of());
  }

  private static Answer size(Problem problem) {
    Options options = new Options("auto", 0.02, Options.DEFAULT_FRESH, 0.95, 1);
    return Strategy.LIMITS.run(Search.local(problem, options), surface -> {});
  }

  @ParameterizedTest
  @EnumSource
  void theAnswerIsWithinOnePercentOfTheOptimum(Kind kind) {
    assertNearOptimum(kind.scenario(1));
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource
  void soItIsOnFurtherTriangles(Kind kind) {
    IntStream.rangeClosed(2, 5).forEach(seed -> assertNearOptimum(kind.scenario(seed)));
  }

  static void assertNearOptimum(String text) {
    Problem problem = task(text).problem();

    Answer answer = size(problem);

    assertThat(answer.ending()).as(text).isEqualTo(Answer.Ending.OK);
    assertThat(trulyMeets(problem, answer.choice(), 1)).as(text).isTrue();
    int side = (int) problem.factor(0).max() + 1;
    assertThat(
            IntStream.range(0, side * side * side)
                .mapToObj(i -> new Choice(i % side, i / side % side, Math.floorDiv(i, side * side)))
                .filter(choice -> 1.01 * problem.outlay(choice) < problem.outlay(answer.choice()))
                .sorted(Comparator.comparingDouble(problem::outlay))
                .filter(choice -> trulyMeets(problem, choice, CLEARLY))
                .findFirst())
        .as("cheaper than %s in %s", answer.choice(), text)
        .isEmpty();
  }

  private static boolean trulyMeets(Problem problem, Choice choice, double share) {
    for (String failure : problem.failures()) {
      Model model = problem.model(choice, failure);
      List<Finding> exact = Solvers.exact(model);
      int[] rows = problem.rows(model);
      for (int t : problem.targetsUnder(failure)) {
        double blocking = Objects.requireNonNull(exact.get(rows[t]).estimate());
        if (blocking > share * problem.targets().get(t).limit()) {
          return false;
        }
      }
    }
    return true;
  }

  private static String triangle(String factors, String more) {
    return String.format(Locale.ROOT, LOSS, 10, 20, 60, 1.0, 1.0, 1.0)
        + "optimize:\n  limits: [{target: x, max: 0.01}]\n  factors: [%s]\n  %s\n"
            .formatted(factors, more);
  }

  @Test
  void eachMakesAFactorOfEveryLinkButThoseThatAreSpelledOut() {
    String factors =
        "{key: resources.bc.capacity, min: 2, max: 3, cost: 7},"
            + "{key: resources.*.capacity, each: true, min: 1, max: 9, cost: 5, cost_per_length: 2}";
    assertThat(task(triangle(factors, "")).section().factors())
        .extracting(Optimization.FactorSpec::key, Optimization.FactorSpec::cost)
        .containsExactly(
            tuple("resources.bc.capacity", 7.0),
            tuple("resources.ab.capacity", 25.0),
            tuple("resources.ac.capacity", 125.0));
  }

  @Test
  void oneValueForAllLinksPaysForAllTheirLength() {
    String factor = "{key: resources.*.capacity, min: 1, max: 9, cost_per_length: 2}";
    assertThat(task(triangle(factor, "")).problem().factor(0).cost()).isEqualTo(180);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          key: load_factor, each: true           |              | is a single value
          key: load_factor, cost_per_length: 1   |              | needs a key of links
          key: resources.*.capacity, each: maybe |              | Choose from true, false
          key: resources.z*.capacity, each: true |              | matches nothing
          key: resources.*.capacity              | survive: all | Choose from none, each
          """)
  void mistakesAreExplained(String factor, String more, String message) {
    String text = triangle("{" + factor + ", min: 1, max: 9}", Objects.toString(more, ""));
    assertThatThrownBy(() -> task(text)).isInstanceOf(Refusal.class).hasMessageContaining(message);
  }

  @Test
  void aRouteThatCannotGoRoundIsNamedWithoutSimulating() {
    String text =
        triangle("{key: resources.*.capacity, each: true, min: 1, max: 9}", "survive: each")
            .replace("name: x, from: A, to: B", "name: x, route: [ab]");

    Answer answer = size(task(text).problem());

    assertThat(answer.ending()).isEqualTo(Answer.Ending.INFEASIBLE);
    assertThat(answer.remarks().get(0)).contains("no route left: x with failed=ab.");
  }

  /** Ten links with three calls each, of which one has a limit that it is far below. */
  private static Task separateLinks() {
    StringBuilder text = new StringBuilder("model: loss-network\nservice_rate: 1\nresources:\n");
    IntStream.range(0, 10).forEach(l -> text.append("- {name: l%d, capacity: 9}\n".formatted(l)));
    text.append("calls:\n");
    for (int call = 0; call < 30; call++) {
      text.append(
          "- {name: %s%d, arrival_rate: %d, route: [l%d]}\n"
              .formatted(call < 20 ? "tight" : "slack", call, 30 + call % 10, call % 10));
    }
    text.append(
        """
        optimize:
          factors: [{key: resources.*.capacity, each: true, min: 1, max: 300, cost: 1}]
          limits: [{target: tight*, max: 1.0e-6}, {target: slack*, max: 1.0e-3}]
        """);
    return Task.of(ScenarioFiles.parse("net.yaml", text.toString()), List.of(), List.of("slack29"));
  }

  @Test
  void aDearSearchKeepsAMarginAndLeavesItsSlackTargetsOut() {
    Task task = separateLinks();
    Workers dear =
        orders -> {
          List<Job.Receipt> receipts = Workers.SERIAL.run(orders);
          receipts.forEach(receipt -> receipt.result().numbers()[0] += 1e9);
          return receipts;
        };
    Options options = new Options("auto", 0.02, Options.DEFAULT_FRESH, 0.95, 1);
    Search search =
        new Search(task.problem(), options, dear, Deadline.NEVER, new HashMap<>(), each -> {});

    Answer answer = Strategy.LIMITS.run(search, surface -> {});

    assertThat(answer.confirmed()).isTrue();
    assertThat(trulyMeets(task.problem(), answer.choice(), 0.8)).isTrue();
    for (int link : task.problem().free()) {
      Choice smaller = task.problem().moved(answer.choice(), link, -3);
      assertThat(trulyMeets(task.problem(), smaller, 1)).isFalse();
    }
    assertThat(search.path())
        .filteredOn(v -> v.source() == Visit.Provenance.FRESH)
        .hasSizeLessThan(4);
    assertThat(answer.slack()).hasSize(10).allMatch(name -> name.startsWith("slack"));
    assertThat(task.studyOf(answer).targets().globs()).hasSize(21).contains("slack29");
  }

  @ParameterizedTest
  @CsvSource({
    "OK, OK, OK, NOTHING",
    "OK, UNDERFLOW, OK, NOTHING",
    "OK, IMPRECISE, IMPRECISE, ESTIMATES",
    "IMPRECISE, OK, IMPRECISE, SEARCH",
    "IMPRECISE, IMPRECISE, IMPRECISE, SEARCH"
  })
  void theStatusSaysWhatIsUnfinished(
      Answer.Ending searched, Status row, Answer.Ending ending, Optimum.Unfinished unfinished) {
    Problem problem = task(triangle("{key: resources.*.capacity, min: 1, max: 9}", "")).problem();
    Finding fresh = new Finding(new Row("x", "blocking"), "mc", 0.005, 0.02, 9L, row, "");

    Optimum optimum =
        Optimum.of(
            "limits",
            Search.local(problem, new Options("auto", 0.02, Options.DEFAULT_FRESH, 0.95, 1)),
            new Answer(problem.start(), searched, true, List.of()),
            Map.of(LossTarget.INTACT, new PointResult("net", "", List.of(fresh), 9L, 0, 1L)));

    assertThat(optimum.ending()).isEqualTo(ending);
    assertThat(optimum.isOk()).isEqualTo(ending == Answer.Ending.OK);
    assertThat(optimum.unfinished()).isEqualTo(unfinished);
    assertThat(optimum.message().contains("unfinished")).isEqualTo(ending != Answer.Ending.OK);
  }

  @ParameterizedTest
  @EnumSource(names = {"SURVIVING", "OPTICAL_SURVIVING"})
  void aWrittenAnswerStillReroutes(Kind kind) {
    Task task = task(kind.scenario(1));
    Choice choice = new Choice(2, 3, 4);
    String written = task.scenarioText(choice);
    assertThat(
            ScenarioFiles.parse("sized.yaml", written).points(List.of("failed=ab")).get(0).model())
        .isEqualTo(task.problem().model(choice, "ab"));
  }
}
