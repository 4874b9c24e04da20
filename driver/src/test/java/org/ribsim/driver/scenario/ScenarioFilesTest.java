package org.ribsim.driver.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.ribsim.driver.text.TextFiles;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;

class ScenarioFilesTest {
  private static final String LINKS =
      """
      model: loss-network
      resources:
        - {name: NO, capacity: 10}
        - {name: 010, capacity: 012, reserved: 2}
      calls:
        - name: Köln
          arrival_rate: 1e-9
          service_rate: 0.5
          route: [NO]
          alternates: [[010]]
      """;
  private static final Model EXPECTED =
      new LossNetwork(
          List.of(new Resource("NO", 10, 0), new Resource("010", 12, 2)),
          List.of(new Call("Köln", 1e-9, 0.5, List.of(Route.of(1, 0), Route.of(1, 1)))));

  static Model model(String text, String... overrides) {
    return ScenarioFiles.parse("net.yaml", text).points(List.of(overrides)).get(0).model();
  }

  @Test
  void namesStayTextAndNumbersAreDecimal() {
    assertThat(model(LINKS)).isEqualTo(EXPECTED);
    assertThat(model(LINKS.replace("0.5", "0,5"))).isEqualTo(EXPECTED);
    assertThat(model("---\n" + LINKS + "---\n")).isEqualTo(EXPECTED);
  }

  @Test
  void readsJsonWithTabsAndNulls() {
    String json =
        """
        {"model":"loss-network","description":"a\\/b",
        \t"resources":[{"name":"NO","capacity":10,"reserved":null},
        \t\t{"name":"010","capacity":12.0,"reserved":2}],
        \t"calls":[{"name":"K\\u00f6ln","arrival_rate":1E-9,"service_rate":0.5,
        \t\t"route":["NO"],"alternates":[["010"]]}]}
        """;
    assertThat(model(json)).isEqualTo(EXPECTED);
  }

  @Test
  void anchorsShareValues() {
    String shared =
        LINKS.replace("- {name: NO", "- &link {name: NO").replace("capacity: 012", "<<: *link");
    assertThat(model(shared)).isEqualTo(model(LINKS.replace("012", "10")));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "ISO-8859-1,false"
  })
  void readsEveryEncoding(String charset, boolean mark, @TempDir Path folder) throws IOException {
    String text = (mark ? "\uFEFF" : "") + LINKS.replace("\n", "\r\n");
    Scenario scenario =
        ScenarioFiles.read(
            Files.writeString(folder.resolve("my.net.yml"), text, Charset.forName(charset)));
    assertThat(scenario.name()).isEqualTo("my.net");
    assertThat(scenario.text()).isEqualTo(LINKS);
    assertThat(scenario.points(List.of()).get(0).model()).isEqualTo(EXPECTED);
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("arrival_rate", "arival_rate", 7, "did you mean 'arrival_rate'"),
        arguments("model:", "modle:", 1, "did you mean 'model'"),
        arguments("loss-network", "loss_net", 1, "did you mean 'loss-network'"),
        arguments("1e-9", "-1", 7, "arrival_rate of Köln is -1"),
        arguments("1e-9", ".nan", 7, "finite number"),
        arguments("1e-9", "Infinity", 7, "finite number"),
        arguments("1e-9", "1e999", 7, "above the limit"),
        arguments("1e-9", "1e-999", 7, "too small"),
        arguments("1e-9", "1,250", 7, "thousands separator"),
        arguments("0.5", "0", 8, "service_rate of Köln is 0"),
        arguments("0.5", "", 8, "service_rate of Köln is empty"),
        arguments("[NO]", "[N0]", 9, "unknown resource 'N0'; did you mean 'NO'"),
        arguments("[NO]", "[NO, NO]", 9, "twice"),
        arguments("[NO]", "NO", 9, "must be a list"),
        arguments("[NO]", "[]", 9, "at least 1"),
        arguments("name: 010", "name: NO", 4, "used twice, first on line 3"),
        arguments("capacity: 10", "capacity: 99999999999", 3, "limit of 1000000"),
        arguments("capacity: 10", "capacity: 2.5", 3, "whole number"),
        arguments("capacity: 10", "capacity: 1.000", 3, "thousands"),
        arguments("capacity: 10", "capacity: 1,000", 3, "comma"),
        arguments("capacity: 10", "capacity: 1, capacity: 2", 3, "also on line 3"),
        arguments("alternates: [[010]]", "demands: {NO: 1}", 9, "both demands and route"),
        arguments("    route", "\troute", 9, "indent with spaces"),
        arguments("Köln", "K\u0007ln", 6, "U+0007"),
        arguments("model:", "My network\nmodel:", 2, "# before a title"),
        arguments("calls:", "---\ncalls:", 6, "second document"),
        arguments("calls:", "format: 2\nnovelty: 1\ncalls:", 5, "upgrade"),
        arguments("calls:", "method: mcc\ncalls:", 5, "did you mean 'mc'"),
        arguments("[NO]", "&r [*r]", 9, "no anchor"),
        arguments("[NO]", "[".repeat(100_000), 9, "nested deeper"),
        arguments("Köln", "x".repeat(3_000_000), 6, "longer than the limit"));
  }

  @ParameterizedTest(name = "{3}")
  @MethodSource("faults")
  void aFaultIsNamedWithItsLine(String good, String bad, int line, String message) {
    assertThatThrownBy(() -> model(LINKS.replace(good, bad)))
        .isInstanceOf(Refusal.class)
        .hasMessageStartingWith("net.yaml, line " + line + ": ")
        .hasMessageContaining(message);
  }

  @Test
  void refusesAliasesThatMultiply() {
    StringBuilder text = new StringBuilder("a0: &a0 [x, x]\n");
    for (int i = 1; i < 60; i++) {
      text.append("a%s: &a%s [*a%s, *a%s]\n".formatted(i, i, i - 1, i - 1));
    }
    assertThatThrownBy(() -> model(text.toString())).hasMessageContaining("aliases included");
  }

  @Test
  void refusesACycleOfQueues() {
    String text =
        Starters.text("queue-network").replace("capacity: 16}", "capacity: 16, next: web}");
    assertThatThrownBy(() -> model(text))
        .hasMessageContaining("line 6: queue 'web' lies on a cycle");
  }

  @Test
  void refusesWhatIsNoScenarioFile(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("net.yaml");
    assertThatThrownBy(() -> ScenarioFiles.read(file)).hasMessageContaining("no such file");
    assertThatThrownBy(() -> ScenarioFiles.read(folder)).hasMessageContaining("is a directory");
    Files.writeString(file, "# nothing\n");
    assertThatThrownBy(() -> ScenarioFiles.read(file)).hasMessageContaining("is empty");
    Files.write(file, new byte[] {'P', 'K', 3, 4, 0, 0});
    assertThatThrownBy(() -> ScenarioFiles.read(file)).hasMessageContaining("not a text file");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(TextFiles.MAX_BYTES + 1L);
    }
    assertThatThrownBy(() -> ScenarioFiles.read(file)).hasMessageContaining("limit of 64 MB");
  }
}
