package org.ribsim.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ribsim.driver.output.Table;
import org.ribsim.driver.store.StoreReader;

/** {@code exact}, {@code approx} and {@code validate}, as a user runs them. */
class SolverCommandsTest {
  /** The two links act as one, on which 1 Erlang meets a blocking of 1/5 and 2 Erlang of 2/5. */
  private static final String PAIR =
      """
      model: loss-network
      resources: [{name: a, capacity: 2}, {name: b, capacity: 2}]
      calls: [{name: voice, arrival_rate: 1, service_rate: 1, route: [a, b]}]
      """;

  @TempDir Path directory;
  private String pair;
  private String swept;

  private record Outcome(int code, String out, String err) {
    List<String> column(String name) throws IOException {
      CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
      List<CSVRecord> records = CSVParser.parse(out, format).getRecords();
      return records.stream().map(record -> record.get(name)).toList();
    }

    double number(String name, int row) throws IOException {
      return Double.parseDouble(column(name).get(row));
    }
  }

  private static Outcome run(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code = Main.execute(new PrintWriter(out), new PrintWriter(err), arguments);
    return new Outcome(code, out.toString(), err.toString());
  }

  private String write(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text).toString();
  }

  @BeforeEach
  void writeScenarios() throws IOException {
    pair = write("pair.yaml", PAIR);
    swept = write("swept.yaml", PAIR + "sweep: {load_factor: [1.0, 2.0]}\n");
  }

  /** Its chain has half a million states, which take seconds to solve. */
  @Test
  void aSolverThatMeetsTheTimeLimitGivesRowsWithoutValues() throws IOException {
    String line =
        write(
            "line.yaml",
            """
            model: queue-network
            sources: [{name: in, arrival_rate: 0.9, queue: a}]
            queues:
            - {name: a, service_rate: 1, capacity: 700, next: b}
            - {name: b, service_rate: 1, capacity: 700}
            """);
    Outcome outcome = run("exact", line, "--time-limit", "1ms", "--format", "csv");
    assertThat(outcome.code()).isEqualTo(3);
    assertThat(outcome.column("status")).containsOnly("imprecise");
    assertThat(outcome.err()).contains("time limit");
  }

  @Test
  void exactSolvesEveryPointAndLeavesTheSamplingColumnsEmpty() throws IOException {
    Outcome outcome = run("exact", swept, "--format", "csv");
    assertThat(outcome.code()).isZero();
    assertThat(outcome.number("estimate", 0)).isCloseTo(0.2, within(1e-14));
    assertThat(outcome.number("estimate", 1)).isCloseTo(0.4, within(1e-14));
    assertThat(outcome.column("std_error")).containsOnly("");
  }

  @Test
  void aPointThatIsTooLargeDoesNotLoseTheOthers() throws IOException {
    String file =
        write(
            "line.yaml",
            """
            model: loss-network
            service_rate: 1
            tandem: {links: 6, capacity: 2, arrival_rate: 1}
            sweep: {resources.*.capacity: [2, 500, 3]}
            """);
    Outcome outcome = run("exact", file, "--target", "r1", "--format", "csv");
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.column("target")).containsExactly("r1", "r1");
    assertThat(outcome.err()).contains("capacity=500", "occupancies", "ribsim run");
  }

  @Test
  void underflowIsNoSuccess() {
    Outcome outcome =
        run("approx", pair, "--method", "reduced-load", "--set", "resources.*.capacity=900");
    assertThat(outcome.code()).isEqualTo(3);
    assertThat(outcome.err()).contains("underflow", "10^-");
  }

  @Test
  void approxRefusesAMethodThatIsUnknownOrDoesNotFit() {
    Outcome unknown = run("approx", pair, "--method", "reduced");
    assertThat(unknown.code()).isEqualTo(2);
    assertThat(unknown.err()).contains("reduced-load");
    Outcome unfit = run("approx", pair, "--method", "overflow-decomposition");
    assertThat(unfit.code()).isEqualTo(2);
    assertThat(unfit.out()).isEmpty();
    assertThat(unfit.err()).contains("nothing overflows");
  }

  @Test
  void validateTriesEveryApproximationThatFitsAndStoresTheRows() throws IOException {
    String store = directory.resolve("store").toString();
    Outcome outcome =
        run("validate", pair, "--tolerance", "0.01", "--format", "csv", "--out", store);
    assertThat(outcome.code()).isEqualTo(3);
    assertThat(outcome.column("method"))
        .containsExactly("reduced-load", "two-link-courtois", "two-link-nilsson");
    assertThat(outcome.column("verdict")).containsExactly("fail", "pass", "fail");
    List<Table.Line> stored = StoreReader.open(store).read("validation");
    assertThat(stored.get(0).real("rel_error")).isEqualTo(outcome.number("rel_error", 0));
    assertThat(run("validate", pair, "--tolerance", "0.9").code()).isZero();
  }

  @Test
  void ownNumbersAreMatchedByTheirSweptValues() throws IOException {
    String own = write("mine.csv", "load_factor;Target;Estimate\n2;voice;0,5\n1;voice;0,19\n");
    Outcome outcome = run("validate", swept, "--against", own, "--format", "csv");
    assertThat(outcome.code()).isZero();
    assertThat(outcome.column("method")).containsOnly("mine");
    assertThat(outcome.number("rel_error", 0)).isCloseTo(-0.05, within(1e-12));
    assertThat(outcome.number("rel_error", 1)).isCloseTo(0.25, within(1e-12));
  }

  @Test
  void theProductsOwnOutputCanBeValidated() throws IOException {
    String own = write("own.csv", run("exact", swept, pair, "--format", "csv").out());
    Outcome outcome =
        run("validate", swept, pair, "--against", own, "--tolerance", "0", "--format", "csv");
    assertThat(outcome.code()).isZero();
    assertThat(outcome.column("verdict")).containsExactly("pass", "pass", "pass");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "target,estimate/voise,0.2|line 2: there is no target 'voise'; did you mean 'voice'?",
        "target,estimate/voice,NaN|line 2: the estimate of voice is 'NaN'",
        "target,estimate/voice,-1|give 0 or more",
        "voice,0.2/voice,0.3|line 2: voice blocking is also given",
        "target,measure,value/voice,loss,0.2|use blocking",
        "who,what/voice,0.2|needs the columns target and estimate",
        "target,estimate|has no value",
        "point,target,estimate/x=1,voice,0.2|has no point 'x=1'"
      })
  void aBadLineIsRefusedWithItsPlace(String lines, String message) throws IOException {
    Outcome outcome =
        run("validate", pair, "--against", write("bad.csv", lines.replace('/', '\n')));
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.err()).contains("bad.csv", message);
  }

  /** The true value lies 3 standard errors out, and this fails, for about 1 seed in 260. */
  @Test
  void simulationStandsInForTheExactValue() throws IOException {
    Outcome outcome =
        run(
            "validate",
            pair,
            "--simulate",
            "--method",
            "reduced-load,two-link-courtois",
            "--tolerance",
            "1e-6",
            "--master",
            "local[1]",
            "--format",
            "csv");
    assertThat(outcome.code()).isEqualTo(3);
    assertThat(outcome.column("within_noise")).containsExactly("false", "true");
    assertThat(outcome.column("verdict")).containsExactly("fail", "undecided");
  }
}
