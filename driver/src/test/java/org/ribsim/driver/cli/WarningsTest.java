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

/** What a user is told about a scenario that would otherwise give a misleading number. */
class WarningsTest {
  private static final String LINK =
      """
      model: loss-network
      resources: [{name: a, capacity: 1}]
      calls: [{name: "=voice", arrival_rate: 1, service_rate: 1, route: [a], %s}]
      %s
      """;

  @TempDir Path directory;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int run(String command, String scenario, String... options) throws IOException {
    Path file = Files.writeString(directory.resolve("link.yaml"), scenario);
    String[] arguments =
        Stream.concat(Stream.of(command, file.toString()), Stream.of(options))
            .toArray(String[]::new);
    return Main.execute(new PrintWriter(out), new PrintWriter(err), arguments);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          demand: 1    | load_factor: null | line 4: load_factor is empty
          demand: 1    | load_factor:      | line 4: load_factor is empty
          demand: 1    | seed: ~           | line 4: seed is empty
          demand: null |                   | line 3: demand of =voice is empty
          """)
  void nullIsNoDefault(String inCall, String atTop, String message) throws IOException {
    assertThat(run("exact", LINK.formatted(inCall, atTop == null ? "" : atTop))).isEqualTo(2);
    assertThat(err.toString()).contains(message);
  }

  @Test
  void nullMayMeanNone() throws IOException {
    assertThat(run("exact", LINK.formatted("alternates: null", "sweep:"))).isZero();
    assertThat(err.toString()).isEmpty();
  }

  @Test
  void aCallThatNeverFitsIsExplained() throws IOException {
    assertThat(run("exact", LINK.formatted("demand: 3", ""))).isZero();
    assertThat(err.toString()).contains("=voice can never fit", "3 units of a, which has 1");
  }

  @Test
  void aWideCallOnWavelengthsIsSentToTheOpticalModel() throws IOException {
    run("exact", LINK.formatted("demand: 3", "wavelengths: 320\nconversion: none"));
    assertThat(err.toString()).contains("no wavelength holds 3 units", "optical-network");
  }

  @Test
  void approxWarnsOfFirstFit() throws IOException {
    assertThat(run("approx", LINK.formatted("demand: 1", "wavelengths: 8\nconversion: none")))
        .isZero();
    assertThat(err.toString()).contains("orders of magnitude");
  }

  @Test
  void aNameThatCsvEscapesIsFoundAgainByValidate() throws IOException {
    String scenario = LINK.formatted("demand: 1", "");
    run("exact", scenario, "--format", "csv");
    assertThat(out.toString()).contains("'=voice");
    Path own = Files.writeString(directory.resolve("own.csv"), out.toString());
    assertThat(run("validate", scenario, "--against", own.toString(), "--tolerance", "1e-9"))
        .isZero();
  }
}
