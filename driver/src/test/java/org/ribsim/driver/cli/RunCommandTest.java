package org.ribsim.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ribsim.driver.study.Links;

class RunCommandTest {
  /** Spark cannot start on this master, so a command that tried would end with code 1. */
  private static final String NO_SPARK = "--master=local-cluster[1,1,1]";

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --set=calls.voice.arival_rate=1          | arrival_rate
          --set=calls.voice.arrival_rate=-1        | arrival_rate
          --set=calls.voice.arrival_rate=NaN       | arrival_rate
          --set=resources.nowhere.capacity=3       | nowhere
          --set=resources.link.capacity=1e15       | capacity
          --target=video                           | the targets of link are voice
          --method=magic                           | no method 'magic'
          --precision=0                            | above 0 and below 1
          --precision=NaN                          | above 0 and below 1
          --time-limit=90                          | such as 90s
          --time-limit=0s                          | time limit
          --time-limit=99999999999999999999999999h | time limit
          --seed=1.5                               | --seed
          --format=xml                             | csv
          --master=lokal                           | no Spark master
          --precison=0.1                           | --precision
          missing.yaml                             | missing.yaml
          """)
  void badInputIsRefusedBeforeSparkStarts(String argument, String message) throws IOException {
    Path store = directory.resolve("store");

    assertThat(run("", NO_SPARK, "--out=" + store, argument)).isEqualTo(2);

    assertThat(err.toString()).containsIgnoringCase(message).doesNotContain("\tat ");
    assertThat(out.toString()).isEmpty();
    assertThat(store).doesNotExist();
  }

  @Test
  void aMasterThatFailsIsReportedWithoutAStackTrace() throws IOException {
    assertThat(run("", NO_SPARK)).isEqualTo(1);
    assertThat(err.toString()).startsWith("Spark failed: ").hasLineCount(1);
  }

  @Test
  void aBadPointIsReportedAndTheOthersAreSimulated() throws IOException {
    assertThat(run("sweep: {calls.voice.demand: [1, 13], load_factor: [1, 1e308]}", "--format=csv"))
        .isEqualTo(2);

    assertThat(err.toString()).contains("left out");
    assertThat(out.toString().lines().skip(1)).hasSize(2).allMatch(line -> line.endsWith(",1,ok"));
    assertThat(out.toString())
        .containsPattern("demand=13;load_factor=1,voice,blocking,[^,]+,1.0,0.0,");
  }

  @Test
  void aRowThatIsNotOkGivesCodeThreeAndAMessage() throws IOException {
    assertThat(run("", "--precision=1e-7", "--time-limit=1s")).isEqualTo(3);

    assertThat(out.toString()).contains("imprecise");
    assertThat(err.toString()).contains("link, voice blocking: imprecise:", "--time-limit");
  }

  @Test
  void helpVersionAndCompletionKnowTheCommands() {
    for (String argument : new String[] {"--help", "--version", "completion"}) {
      assertThat(Main.execute(new PrintWriter(out), new PrintWriter(err), argument)).isZero();
    }
    assertThat(out.toString())
        .contains("Exit codes", "ribsim unpackaged", "--time-limit", "guided");
  }

  private int run(String more, String... arguments) throws IOException {
    Path file = Files.writeString(directory.resolve("link.yaml"), Links.text(12, more));
    String[] all =
        Stream.concat(Stream.of("run", file.toString()), Stream.of(arguments))
            .toArray(String[]::new);
    return Main.execute(new PrintWriter(out), new PrintWriter(err), all);
  }
}
