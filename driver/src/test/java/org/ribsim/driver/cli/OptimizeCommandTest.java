package org.ribsim.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.optimize.Strategy;
import org.ribsim.analysis.optimize.search.Answer;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.Options;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.analysis.optimize.search.Search;
import org.ribsim.analysis.result.Finding;
import org.ribsim.driver.optimize.Task;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.driver.store.StoreReader;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.sampling.Deadline;

class OptimizeCommandTest {
  /** Spark cannot start on this master, so a command that tried would end with code 1. */
  private static final String NO_SPARK = "--master=local-cluster[1,1,1]";

  private static final String LINK =
      """
      model: loss-network
      resources: [{name: link, capacity: 4}]
      calls: [{name: voice, arrival_rate: 5, service_rate: 1, route: [link]}]
      """;
  private static final String FACTOR =
      "optimize:\n  factors: [{key: resources.link.capacity, min: 1, max: 40, cost: 2}]\n";
  private static final String SIZING = LINK + FACTOR + "  limits: [{target: voice, max: 1.0e-6}]\n";
  private static final String QUEUE =
      """
      model: queue-network
      queues: [{name: q, service_rate: 100, capacity: 20}]
      sources: [{name: in, arrival_rate: 10, queue: q}]
      optimize:
        factors:
          - {key: queues.q.service_rate, min: 1, max: 200, cost: 1}
          - {key: queues.q.capacity, min: 1, max: 80, cost: 2}
        penalties: [{target: in, cost: 300}]
      """;

  private StringWriter out = new StringWriter();
  private StringWriter err = new StringWriter();
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --method=magic         | use rs-is, limits
          --fresh=0              | a whole number from 1, or all
          --confidence=95        | such as 0.99
          --confidence=NaN       | such as 0.99
          --target=video         | the targets of plan are voice
          --write=nowhere/x.yaml | writable directory
          --set=resources.x.capacity=3 | matches nothing
          """)
  void badFlagsAreRefusedBeforeSparkStarts(String argument, String message) throws IOException {
    assertThat(optimize(SIZING, NO_SPARK, argument)).isEqualTo(2);
    assertThat(err.toString()).contains(message).doesNotContain("\tat ");
  }

  @Test
  void aScenarioWithNothingToOptimiseIsRefused() throws IOException {
    assertThat(optimize(LINK, NO_SPARK)).isEqualTo(2);
    assertThat(err.toString()).contains("no optimize section");
    assertThat(optimize(LINK + FACTOR, NO_SPARK)).isEqualTo(2);
    assertThat(err.toString()).contains("add a penalty");
  }

  @Test
  void theAnswerNeverReplacesItsScenario() throws IOException {
    assertThat(optimize(SIZING, NO_SPARK, "--write=" + directory.resolve("./plan.yaml")))
        .isEqualTo(2);
    assertThat(directory.resolve("plan.yaml")).hasContent(SIZING);
  }

  /** Erlang's formula at 5 Erlang gives 1.06e-6 for 19 circuits, and 2.64e-7 for 20. */
  @Test
  void theAnswerIsPrintedAndWrittenAsAScenario() throws IOException {
    Path written = directory.resolve("sized.yaml");

    assertThat(optimize(SIZING, "--format=json", "--write=" + written)).isZero();

    assertThat(out.toString())
        .contains(
            "\"best\": {\"resources.link.capacity\": 20}, \"cost\": 40.0, \"cost_std_error\": 0.0, \"confidence\": 0.95");
    LossNetwork sized = (LossNetwork) ScenarioFiles.read(written).points(List.of()).get(0).model();
    assertThat(sized.resources().get(0).capacity()).isEqualTo(20);
  }

  @Test
  void anInfeasibleRequestEndsWithCode3AndWritesNothing() throws IOException {
    Path written = directory.resolve("sized.yaml");

    assertThat(optimize(SIZING.replace("max: 40", "max: 10"), "--write=" + written)).isEqualTo(3);

    assertThat(out.toString()).contains("infeasible");
    assertThat(err.toString()).contains("voice has about 0.01");
    assertThat(written).doesNotExist();
  }

  @Tag("long")
  @Test
  void aSearchOnSparkResumesAndAgreesWithOneOnASingleThread() throws IOException {
    String store = directory.resolve("store").toString();
    assertThat(optimize(QUEUE, "--out", store, "--precision=0.05", "--time-limit=200ms"))
        .isEqualTo(3);
    assertThat(err.toString()).contains("raise --time-limit");
    assertThat(optimize(QUEUE, "--out", store, "--precision=0.05", "--format=csv")).isZero();
    String first = out.toString();

    assertThat(optimize(QUEUE, "--out", store, "--precision=0.05", "--format=csv")).isZero();

    assertThat(err.toString()).contains("resumed");
    assertThat(out.toString()).isEqualTo(first);
    Problem problem = problem(directory.resolve("plan.yaml"));
    Search local = Search.local(problem, new Options("auto", 0.05, Options.DEFAULT_FRESH, 0.95, 1));
    Choice expected = Strategy.RS_IS.run(local, surface -> {}).choice();
    StoreReader tables = StoreReader.open(store);
    assertThat(tables.read("optimum"))
        .singleElement()
        .matches(line -> problem.values(expected).equals(line.get("best")));
    assertThat(tables.read("search_path")).hasSameSizeAs(local.path());
    assertThat(tables.read("search_surface"))
        .anyMatch(line -> line.text("shape").equals("minimum"));
  }

  /** The check uses guided, and the search inverse-convolution. Its estimates are good to 1%. */
  @Tag("long")
  @Test
  void noLinkOfTheSizedTandemCanGiveUpTwoUnits() {
    Problem problem = problem(Path.of("conf/examples/optimize/tandem-links.yaml"));
    Search search = Search.local(problem, new Options("auto", 0.02, 1, 0.95, 1));

    Answer answer = Strategy.LIMITS.run(search, surface -> {});

    assertThat(answer.confirmed()).isTrue();
    assertThat(worst(problem, answer.choice())).isLessThan(1.04e-9);
    assertThat(IntStream.range(0, 6))
        .allMatch(
            link ->
                worst(problem, answer.choice().with(link, answer.choice().get(link) - 2)) > 1e-9);
  }

  /** The blocking of the widest call on the longest route, which no other call's can exceed. */
  private static double worst(Problem problem, Choice choice) {
    Goal goal = Goal.allRows(problem.model(choice), "guided", 0.01, 7);
    goal.wanted().clear(0, goal.wanted().length() - 1);
    List<Finding> findings = Estimation.locally(goal, Deadline.NEVER);
    return findings.get(0).estimate();
  }

  private static Problem problem(Path file) {
    Path found = Files.exists(file) ? file : Path.of("..").resolve(file);
    return Task.of(ScenarioFiles.read(found), List.of(), List.of()).problem();
  }

  private int optimize(String scenario, String... arguments) throws IOException {
    Path file = Files.writeString(directory.resolve("plan.yaml"), scenario);
    out = new StringWriter();
    err = new StringWriter();
    return Main.execute(
        new PrintWriter(out),
        new PrintWriter(err),
        Stream.concat(Stream.of("optimize", file.toString()), Stream.of(arguments))
            .toArray(String[]::new));
  }
}
