package org.ribsim.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ribsim.api.policy.Policy;
import org.ribsim.api.policy.Request;
import org.ribsim.driver.study.Links;

/** The six checks at 4.5 standard errors raise a false alarm about once in 5,000 seeds. */
class RibsimTest {
  private static final Simulation LINK = Simulation.of("link", Links.text(8, ""));
  private static final Simulation FIBRE =
      Simulation.of(
          "fibre",
          "{model: optical-network, slots: 5, load: 2, fibres: shared, links: [{ends: [A, B]}]}");
  private static SparkSession spark;

  private final List<String> heard = new ArrayList<>();
  private final Listener listener =
      new Listener() {
        @Override
        public void warning(String text) {
          heard.add(text);
        }
      };
  private final Ribsim ribsim = Ribsim.on(spark).listener(listener);

  /** A master that does not exist would be refused, if Spark were asked for. */
  private final Ribsim withoutSpark = Ribsim.at("nowhere").listener(listener);

  @TempDir Path directory;

  /** Uses only the lowest three slots. */
  public static final class ThreeSlots implements Policy {
    @Override
    public void choose(Request request, RandomGenerator random) {
      int start = request.firstFit(0);
      if (start != Request.NONE && start < 3) {
        request.take(0, start);
      }
    }
  }

  /** Takes the first slot, even if it is busy. */
  public static final class Reckless implements Policy {
    @Override
    public void choose(Request request, RandomGenerator random) {
      request.take(0, 0);
    }
  }

  @BeforeAll
  static void start() {
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", "false")
            .config("spark.driver.host", "127.0.0.1")
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @Test
  void solversNeedNoSpark() {
    Simulation swept = LINK.sweep("resources.link.capacity", List.of(4, 9));

    Result<Estimate> exact = withoutSpark.exact(swept);

    assertThat(exact.outcome()).isEqualTo(Outcome.OK);
    assertThat(exact.rows())
        .extracting(row -> row.get("resources.link.capacity"))
        .containsExactly(4L, 9L);
    assertThat(exact.rows().get(1).estimate()).hasValueCloseTo(Links.erlangB(9, 2), within(1e-15));
    assertThat(exact.rows().get(1).stdError()).isEmpty();
    assertThat(withoutSpark.approx(LINK, "reduced-load").rows().get(0).estimate())
        .hasValueCloseTo(Links.erlangB(8, 2), within(1e-12));
    ValidationResult checked =
        withoutSpark.validate(
            swept, new ValidationOptions().method("reduced-load").tolerance(1e-6));
    assertThat(checked.rows())
        .extracting(ValidatedEstimate::verdict)
        .containsExactly("pass", "pass");
    assertThat(checked.summary().columns()).contains("max_rel_error");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> withoutSpark.run(LINK))
        .withMessageStartingWith("the master 'nowhere' is no Spark master");
  }

  @Test
  void runsPolicyClassesAndReadsTheStoreBack() {
    String store = directory.resolve("store").toString();
    Simulation fibre =
        FIBRE
            .measure("blocking")
            .sweep("policy", List.of("first-fit", ThreeSlots.class))
            .sweep("load_factor", List.of(1.0))
            .out(store);

    Result<Estimate> result = ribsim.run(fibre);

    assertThat(result.rows())
        .extracting(row -> row.text("policy"))
        .containsExactly("first-fit", "ThreeSlots");
    assertNear(result.rows().get(0), Links.erlangB(5, 2));
    assertNear(result.rows().get(1), Links.erlangB(3, 2));
    Row second = result.toDataFrame(spark).where("policy = 'ThreeSlots'").first();
    assertThat(second.<Number>getAs("load_factor").doubleValue()).isEqualTo(1);
    assertThat(second.<Double>getAs("estimate"))
        .isEqualTo(result.rows().get(1).estimate().getAsDouble());

    Result<ResultRow> answer =
        ribsim.query(store, "SELECT count(*) n, map('a', array(1.5)) m, 1 < 2 b FROM estimates");
    assertThat(answer.rows().get(0).number("n")).hasValue(2);
    assertThat(answer.rows().get(0).get("m")).isInstanceOf(Map.class);
    assertThat(answer.toDataFrame(spark).where("b AND n = 2 AND m['a'][0] = 1.5").count()).isOne();
    assertThat(withoutSpark.report(store)).hasParent(Path.of(store)).isNotEmptyFile();
    assertThat(withoutSpark.plot(store, directory.resolve("a.svg"), new PlotOptions()))
        .content()
        .contains("<svg");
  }

  @Test
  void aRunWithoutAnyRowThrows() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ribsim.run(FIBRE.set("policy", Reckless.class)))
        .withMessageContaining("illegal choice");
  }

  @Test
  void comparesAndFindsHeadroom() {
    Result<ComparedEstimate> compared = ribsim.compare(LINK.precision(0.05), "guided", "mc");
    assertThat(compared.rows())
        .extracting(ComparedEstimate::requested)
        .containsExactlyInAnyOrder("guided", "mc");
    compared.rows().forEach(row -> assertNear(row, Links.erlangB(8, 2)));
    assertThat(compared.rows())
        .allMatch(row -> row.gain().isPresent() && row.disagreesWith().isEmpty());

    Estimate load = ribsim.headroom(LINK, Links.erlangB(8, 3)).rows().get(0);
    assertThat(load.estimate().getAsDouble()).isCloseTo(1.5, withinPercentage(2.25));
    assertThat(load.relError().getAsDouble()).isLessThanOrEqualTo(0.005);
  }

  @Test
  void optimizes() {
    String section =
        """
        optimize:
          factors: [{key: resources.link.capacity, min: 1, max: 30, cost: 2}]
          limits: [{target: voice, max: 4.0e-4}]
        """;

    OptimizationResult answer = ribsim.optimize(Simulation.of("link", Links.text(20, section)));

    // Erlang B is 8.6e-4 with 8 units, and 1.9e-4 with 9.
    assertThat(answer.best()).containsExactly(Map.entry("resources.link.capacity", 9L));
    assertThat(answer.cost()).hasValue(18);
    assertThat(answer.rows().get(0).number("limit")).hasValue(4e-4);
    assertNear(answer.rows().get(0), Links.erlangB(9, 2));
  }

  @Test
  void importsATopology() throws IOException {
    Path file = Files.writeString(directory.resolve("pair.csv"), "from,to\nA,B\n");

    String text = withoutSpark.importTopology(file, new TopologyOptions().capacity(5).load(2));

    assertThat(withoutSpark.exact(Simulation.of("pair", text)).rows().get(0).estimate())
        .hasValueCloseTo(Links.erlangB(5, 2), within(1e-12));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> withoutSpark.importTopology(file, new TopologyOptions()))
        .withMessageContaining("`sizeFor`")
        .withMessageNotContaining("--");
  }

  @Test
  void theListenerHearsAModelsWarningsAndWhatIsLeftOut() {
    Simulation wide = LINK.set("calls.voice.demand", 9);
    assertThat(withoutSpark.exact(wide).outcome()).isEqualTo(Outcome.OK);
    assertThat(heard).singleElement().asString().contains("voice can never fit");

    heard.clear();
    Simulation two =
        LINK.and(
            "queue",
            "{model: burst-network, nodes: 40, wavelengths: 60, arrival_rate: 1, cross_rate: 1, service_rate: 1}");
    Result<Estimate> partial = withoutSpark.exact(two);
    assertThat(partial.outcome()).isEqualTo(Outcome.REFUSED);
    assertThat(partial.rows()).extracting(Estimate::scenario).containsExactly("link");
    assertThat(heard)
        .isEqualTo(partial.messages())
        .singleElement()
        .asString()
        .contains("Ribsim.run");
  }

  @Test
  void anInterruptGivesWhatIsDone() {
    Thread caller = Thread.currentThread();
    Listener impatient =
        new Listener() {
          @Override
          public void progress(String state, double secondsLeft) {
            if (state.contains("worst error")) {
              caller.interrupt();
            }
          }

          @Override
          public void warning(String text) {}
        };

    Result<Estimate> result =
        ribsim.listener(impatient).run(LINK.precision(1e-7).timeLimit(Duration.ofMinutes(1)));

    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.outcome()).isEqualTo(Outcome.INTERRUPTED);
    assertThat(result.rows().get(0).estimate()).isPresent();
    assertThat(result.rows().get(0).isOk()).isFalse();
  }

  @Test
  void anInterruptedQueryLeavesNoJobBehind() throws Exception {
    String store = directory.toString();
    ribsim.exact(LINK.out(store));
    FutureTask<Result<ResultRow>> query =
        new FutureTask<>(
            () -> ribsim.query(store, "SELECT sum(sin(id)) AS estimates FROM range(100000000000)"));
    Thread thread = new Thread(query);
    thread.start();
    awaitJobs(true);

    thread.interrupt();

    assertThatThrownBy(query::get).hasCauseInstanceOf(CancellationException.class);
    awaitJobs(false);
  }

  private static void awaitJobs(boolean some) throws InterruptedException {
    BooleanSupplier busy = () -> spark.sparkContext().statusTracker().getActiveJobIds().length > 0;
    for (int polls = 0; polls < 1200 && busy.getAsBoolean() != some; polls++) {
      Thread.sleep(50);
    }
    assertThat(busy.getAsBoolean()).isEqualTo(some);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          raise --time-limit, or use `ribsim run` | raise `timeLimit`, or use Ribsim.run
          with 'ribsim run --sweep'               | with Ribsim.run with `sweep`
          --target '--seed' a--b --other          | `target` '--seed' a--b --other
          /opt/ribsim run: see 'ribsim init x'    | /opt/ribsim run: see 'ribsim init x'
          """)
  void messagesNameMethodsInPlaceOfFlags(String message, String expected) {
    assertThat(JavaWording.of(message)).isEqualTo(expected);
  }

  private static void assertNear(Estimate row, double truth) {
    assertThat(row.estimate()).hasValueCloseTo(truth, within(4.5 * row.stdError().getAsDouble()));
  }
}
