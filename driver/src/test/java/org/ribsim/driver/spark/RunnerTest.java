package org.ribsim.driver.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.analysis.result.Status;
import org.ribsim.driver.output.Progress;
import org.ribsim.driver.output.ProgressLine;
import org.ribsim.driver.output.Table;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.driver.store.Store;
import org.ribsim.driver.store.StoreReader;
import org.ribsim.driver.study.Links;
import org.ribsim.driver.study.Settings;
import org.ribsim.driver.study.Study;
import org.ribsim.driver.study.Targets;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;

class RunnerTest {
  private static final Cluster CLUSTER = Cluster.at("local[2]");
  private static final Settings GUIDED = Settings.DEFAULT.withMethod("guided");
  private static final String LOADS = "sweep: {load_factor: [0.5, 1, 1.5, 2, 3, 4]}";

  @TempDir Path out;

  @AfterAll
  static void stop() {
    CLUSTER.close();
  }

  /** Six tests at 4.5 standard errors raise a false alarm about once in 5,000 seeds. */
  @Test
  void eachPointOfALoadSweepMatchesItsOwnExactValue() {
    double[] factors = {0.5, 1, 1.5, 2, 3, 4};
    List<PointResult> points = run(Links.study(16, LOADS), GUIDED).points();

    assertThat(points).hasSize(factors.length).allMatch(PointResult::allOk);
    for (int point = 0; point < factors.length; point++) {
      Finding row = points.get(point).findings().get(0);
      assertThat(row.estimate())
          .isCloseTo(Links.erlangB(16, 2 * factors[point]), within(4.5 * row.standardError()));
    }
  }

  /** Thirty queues are enough targets to be trained on the executors. */
  @Test
  void guidesTrainedOnExecutorsGiveTheEstimatesOfOneThread() {
    StringBuilder queues = new StringBuilder();
    StringBuilder sources = new StringBuilder();
    for (int i = 0; i < 30; i++) {
      queues.append("{name: q%d, service_rate: 5, capacity: %d},".formatted(i, 8 + i % 4));
      sources.append("{name: s%d, arrival_rate: 1, queue: q%d},".formatted(i, i));
    }
    String text = "{model: queue-network, queues: [%s], sources: [%s]}".formatted(queues, sources);
    Study study = Study.of(ScenarioFiles.parse("queues", text), List.of(), Targets.ALL);
    Workload workload = new Workload(List.of(study), GUIDED);

    SameResults.assertSame(
        run(study, GUIDED).points(), List.of(SameResults.alone(workload, workload.jobs().get(0))));
  }

  @Test
  void pointsWithTheSameModelUseDifferentStreams() {
    // No call has alternates, so the reserve changes nothing but the point's name.
    Study study = Links.study(16, "sweep: {resources.link.reserved: [0, 1, 2, 3]}");

    assertThat(run(study, GUIDED).points())
        .hasSize(4)
        .extracting(point -> point.findings().get(0).estimate())
        .doesNotHaveDuplicates();
  }

  @Test
  void plainSimulationOfAVeryRareEventSaysNoHitsAndEachPointGetsItsTime() {
    assertThat(Links.erlangB(21, 2)).isLessThan(1e-14);
    Study study = Links.study(21, "sweep: {seed: [1, 2]}");
    Settings settings = GUIDED.withMethod("mc").withTimeLimit(Duration.ofSeconds(4));

    assertThat(run(study, settings).points())
        .hasSize(2)
        .flatExtracting(PointResult::findings)
        .allMatch(row -> row.status() == Status.NO_HITS && row.estimate() == null);
  }

  @Test
  void aFinishedRunIsAnsweredFromTheStore() {
    Study study = Links.study(16, LOADS);
    List<PointResult> first = store(study, GUIDED).points();

    StringWriter said = new StringWriter();
    Runner again = new Runner(CLUSTER, new ProgressLine(new PrintWriter(said), false));
    try (Store store = Store.open(out.toString(), List.of())) {
      Workload looser = new Workload(List.of(study), GUIDED.withPrecision(0.1));
      assertThat(again.run(looser, store).points()).isEqualTo(first);
    }
    assertThat(said.toString()).startsWith("6 of 6 points are already complete").hasLineCount(1);
    assertThat(read("estimates")).hasSize(6);
  }

  @Test
  void aTighterPrecisionAddsToTheStoredBlocks() {
    Study study = Links.study(16, "");
    PointResult loose = store(study, GUIDED).points().get(0);
    List<Long> history = read("convergence").stream().map(line -> line.integer("events")).toList();
    double tighter = loose.findings().get(0).relativeError() / 4;

    PointResult tight = store(study, GUIDED.withPrecision(tighter)).points().get(0);

    assertThat(tight.findings().get(0).relativeError()).isLessThanOrEqualTo(tighter);
    assertThat(read("runs")).hasSize(1);
    assertThat(read("estimates"))
        .extracting(line -> line.integer("events"))
        .containsExactly(tight.events());
    assertThat(read("convergence"))
        .extracting(line -> line.integer("events"))
        .startsWith(history.toArray(Long[]::new))
        .endsWith(tight.events())
        .isSorted();
  }

  @Test
  void aRunCutShortAgainAndAgainEndsAsIfItHadNeverStopped() {
    Study study = Links.study(16, "");
    Settings settings = GUIDED.withPrecision(0.001);
    List<PointResult> whole = run(study, settings).points();

    Results results = store(study, settings.withTimeLimit(Duration.ofMillis(1)));
    assertThat(results.points().get(0).allOk()).isFalse();
    for (long millis = 30; millis < 200; millis *= 2) {
      store(study, settings.withTimeLimit(Duration.ofMillis(millis)));
    }

    // Only the events may differ, since they include any plan that was abandoned.
    assertThat(store(study, settings).points().get(0).findings())
        .isEqualTo(whole.get(0).findings());
  }

  @Test
  void aResumeWithNoTimeToPlanAnswersWithTheStoredRows() {
    Study study = Study.of(ScenarioFiles.parse("tandem", Links.tandem("")), List.of(), Targets.ALL);
    PointResult stored = store(study, GUIDED).points().get(0);

    Results results = store(study, GUIDED.withPrecision(1e-4).withTimeLimit(Duration.ofMillis(1)));

    assertThat(results.interrupted()).isFalse();
    assertThat(results.points().get(0).findings())
        .allMatch(row -> row.status() == Status.IMPRECISE)
        .extracting(Finding::samples)
        .isEqualTo(stored.findings().stream().map(Finding::samples).toList());
  }

  @Test
  void anInterruptKeepsWhatIsDone() throws InterruptedException {
    Thread worker = Thread.currentThread();
    Thread user =
        new Thread(
            () -> {
              while (!Files.exists(out.resolve("convergence"))) {
                Thread.onSpinWait();
              }
              worker.interrupt();
            });
    user.setDaemon(true);
    user.start();

    Results results = store(Links.study(16, ""), GUIDED.withPrecision(1e-7));

    user.join();
    assertThat(results.interrupted()).isTrue();
    assertThatThrownBy(results::whole).isInstanceOf(Interrupted.class);
    Table.Line row = read("estimates").get(0);
    assertThat(row.real("estimate"))
        .isEqualTo(results.points().get(0).findings().get(0).estimate());
    assertThat(row.get("complete")).isEqualTo(false);
  }

  @Test
  void aChangedScenarioNeverMixesWithOldBlocks() {
    store(Links.study(16, ""), GUIDED);
    store(Links.study(16, "# A comment changes nothing."), GUIDED);
    assertThat(read("runs")).hasSize(1);

    Study changed = Links.study(12, "");
    SameResults.assertSame(store(changed, GUIDED).points(), run(changed, GUIDED).points());
    assertThat(read("estimates"))
        .hasSize(2)
        .extracting(line -> line.text("run_id"))
        .doesNotHaveDuplicates();
  }

  @Test
  void oneBrokenPointDoesNotLoseTheOthers() throws IOException {
    Study study = Links.study(16, LOADS);
    store(study, GUIDED);
    try (Stream<Path> files = Files.list(out.resolve("blocks"))) {
      Files.writeString(files.sorted().toList().get(1), "not Parquet");
    }

    Results results = store(study, GUIDED.withPrecision(0.01));

    assertThat(results.points()).hasSize(5).allMatch(PointResult::allOk);
    assertThat(results.failures()).hasSize(1);
    assertThat(results.failures().get(0).point()).isEqualTo("load_factor=1");
    assertThat(results.failures().get(0).fault().message()).contains("damaged", "delete it");
  }

  @Test
  void tuningTrialsComeBackInOrderAndMayRunOutOfTime() {
    Parallel parallel = new SparkParallel(CLUSTER);
    List<Parallel.Trial<double[]>> trials =
        IntStream.range(0, 21)
            .<Parallel.Trial<double[]>>mapToObj(i -> () -> new double[] {i})
            .toList();
    assertThat(parallel.run(trials).results())
        .containsExactlyElementsOf(Parallel.SERIAL.run(trials).results());

    Parallel.Trial<double[]> late =
        () -> {
          new Deadline(0).check();
          return new double[0];
        };
    assertThatThrownBy(() -> parallel.run(List.of(late, late))).isInstanceOf(Deadline.Passed.class);
  }

  private static Results run(Study study, Settings settings) {
    return new Runner(CLUSTER, Progress.silent()).run(new Workload(List.of(study), settings), null);
  }

  private Results store(Study study, Settings settings) {
    try (Store store = Store.open(out.toString(), List.of())) {
      return new Runner(CLUSTER, Progress.silent())
          .run(new Workload(List.of(study), settings), store);
    }
  }

  private List<Table.Line> read(String table) {
    return StoreReader.open(out.toString()).read(table);
  }
}
