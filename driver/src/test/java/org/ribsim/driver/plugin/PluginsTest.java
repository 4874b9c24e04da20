package org.ribsim.driver.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.result.Finding;
import org.ribsim.api.policy.Policy;
import org.ribsim.api.policy.Request;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.driver.study.Fingerprint;
import org.ribsim.driver.text.Place;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.policy.PolicySource;
import org.ribsim.kernel.sampling.Deadline;

class PluginsTest {
  private static final Path EXAMPLES = Path.of("../conf/examples/policies");
  private static final String OPTICAL =
      """
      {model: optical-network, slots: 7, load: 2, fibres: shared, links: [{ends: [A, B]}],
       classes: [{name: one, slots: 1}, {name: two, slots: 2}, {name: three, slots: 3}]}
      """;
  private static final String LOSS =
      """
      {model: loss-network, resources: [{name: a, capacity: 3}, {name: b, capacity: 10}],
       calls: [{name: x, arrival_rate: 3, service_rate: 1, route: [a], alternates: [[b]]},
               {name: y, arrival_rate: 8, service_rate: 1, route: [b]}]}
      """;

  /** Line 5 is the body of {@code choose}, and line 7 that of the class. */
  private static final String TEMPLATE =
      """
      package lab;
      import org.ribsim.api.policy.*;
      public class Mine implements Policy {
        public void choose(Request request, java.util.random.RandomGenerator random) {
          %s
        }
        %s
      }
      """;

  @TempDir Path directory;

  /** First fit, for the caller who has a class. */
  public static final class Compiled implements Policy {
    @Override
    public void choose(Request request, RandomGenerator random) {
      if (request.firstFit(0) != Request.NONE) {
        request.take(0, request.firstFit(0));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {OPTICAL, LOSS})
  void theStarterIsFirstFitOnBothModelsAfterATripToAnExecutor(String scenario) throws IOException {
    Plugins plugins = read(write("any-name.java", Plugins.starter()));
    Model shipped = SerializationUtils.roundtrip(model(scenario, "MyPolicy", plugins));

    assertAgrees(shipped, model(scenario, "first-fit", plugins));
    assertThatThrownBy(() -> Solvers.exact(shipped))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll("MyPolicy", "ribsim run");
  }

  @Test
  void aClassOfTheCallersServesAsWell() {
    assertAgrees(
        model(OPTICAL, "Compiled", Plugins.of(Compiled.class)),
        model(OPTICAL, "first-fit", Plugins.NONE));
  }

  @Test
  void theExampleThatRefusesDetoursIsTrunkReservation() {
    Plugins plugins = read(EXAMPLES.resolve("SpareDetours.java"));
    String reserving = LOSS.replace("capacity: 10", "capacity: 10, reserved: 1");

    assertAgrees(model(LOSS, "SpareDetours", plugins), model(reserving, "first-fit", plugins));
  }

  /** In four slots, a request with two gaps to choose from fits one exactly, or fits neither so. */
  @Test
  void theExactFitExampleIsBestFitOnFourSlots() {
    Plugins plugins = read(EXAMPLES.resolve("ExactFit.java"));
    String small = OPTICAL.replace("slots: 7", "slots: 4");

    assertAgrees(model(small, "ExactFit", plugins), model(small, "best-fit", plugins));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          request.tak(0, 0);                       |                                   | 5 | does not compile
          request.take(0, 0);                      |                                   | 5 | does not fit path 0
          request.take(4, 0);                      |                                   | 5 | there is no path 4
          java.util.List.of().get(1);              |                                   | 5 | IndexOutOfBounds
          choose(request, random);                 |                                   | 5 | StackOverflowError
          throw new RuntimeException("own") {};    |                                   | 5 | : own
          ;                                        | int n = Integer.parseInt("many"); | 7 | NumberFormatException
          ;                                        | static int n = 1 / "".length();   | 7 | by zero
          """)
  void aFaultIsARefusalWithTheUsersLine(String choose, String member, int line, String message)
      throws IOException {
    Path file = write("Mine.java", TEMPLATE.formatted(choose, member == null ? "" : member));

    assertThatThrownBy(() -> simulate(model(OPTICAL, "Mine", read(file))))
        .isInstanceOf(Refusal.class)
        .hasNoCause()
        .hasMessageStartingWith(file + ", line " + line + ":")
        .hasMessageContaining(message);
  }

  @Test
  @Tag("long")
  void anEndlessLoopIsARefusalWithTheUsersLine() throws IOException {
    String loop = "while (request.nextFit(0, 0) != Request.NONE) {}";
    Path file = write("Mine.java", TEMPLATE.formatted(loop, ""));

    assertThatThrownBy(() -> simulate(model(OPTICAL, "Mine", read(file))))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll("line 5", "still in this loop");
  }

  @Test
  void theFingerprintFollowsTheContentThatThePolicyUses() throws IOException {
    Path mine = write("Mine.java", TEMPLATE.formatted("Tool.use();", ""));
    Path tool = write("Tool.java", "package lab; class Tool { static void use() {} }");
    Path other = write("Other.java", Plugins.starter());
    Model before = model(OPTICAL, "Mine", read(mine, tool));
    Model beside = model(OPTICAL, "lab.Mine", read(other, tool, mine));
    write("Tool.java", "package lab; class Tool { static void use() { return; } }");

    assertThat(Fingerprint.of(beside))
        .isEqualTo(Fingerprint.of(before))
        .isNotEqualTo(Fingerprint.of(model(OPTICAL, "Mine", read(mine, tool))));
  }

  @Test
  void aJarIsDefinedOnceInAJvmAndItsFaultsNameTheSource() throws IOException {
    Path source = write("Mine.java", TEMPLATE.formatted("request.take(4, 0);", ""));
    Path jar = directory.resolve("mine.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, byte[]> entry :
          SourceFiles.compile(List.of(source), List.of()).get(0).entries().entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    }
    PolicySource policy = read(jar).find("Mine", new Place("test", 0)).orElseThrow();

    assertThat(SerializationUtils.roundtrip(policy).instance()).hasSameClassAs(policy.instance());
    assertThatThrownBy(() -> simulate(model(OPTICAL, "Mine", read(jar))))
        .hasMessageStartingWith("Mine.java in " + jar + ", line 5:");
  }

  @Test
  void aScenarioAloneLoadsNoCode() {
    assertThatThrownBy(() -> model(OPTICAL, Compiled.class.getName(), Plugins.NONE))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("--plugin");
  }

  @ParameterizedTest
  @CsvSource({
    "Empty.java, class Empty {}, has no class that implements",
    "broken.jar, text, cannot be read as a jar",
    "Mine.class, text, give a .java file or a .jar"
  })
  void aFileWithoutAPolicyIsRefused(String name, String text, String message) {
    assertThatThrownBy(() -> read(write(name, text)))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll(name, message);
  }

  /** At 4.5 standard errors, all the rows of this class raise a false alarm once in 10,000. */
  private static void assertAgrees(Model simulated, Model solved) {
    List<Finding> truth = Solvers.exact(solved);
    List<Finding> found = simulate(simulated);
    for (int row = 0; row < truth.size(); row++) {
      assertThat(Math.abs(found.get(row).estimate() - truth.get(row).estimate()))
          .as("%s", found.get(row))
          .isLessThan(4.5 * found.get(row).standardError());
    }
  }

  private static List<Finding> simulate(Model model) {
    return Estimation.locally(Goal.allRows(model, "mc", 0.005, 1), Deadline.NEVER);
  }

  private static Model model(String scenario, String policy, Plugins plugins) {
    return ScenarioFiles.parse("net.yaml", scenario)
        .using(plugins)
        .points(List.of("policy=" + policy))
        .get(0)
        .model();
  }

  private static Plugins read(Path... files) {
    return Plugins.read(List.of(files));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text);
  }
}
