package org.ribsim.driver.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The two ways to get ribsim, each from a path with spaces. */
@Tag("cluster")
class InstallIT {
  private static final String EXAMPLE = "conf/examples/groomed-tandem.yaml";

  /** Nothing may still be writing a class archive when the directory is deleted. */
  private static final Map<String, String> NO_ARCHIVE = Map.of("RIBSIM_NO_CDS", "1");

  @TempDir Path directory;

  @Test
  void theArchiveRunsOutsideTheCheckoutThroughALink() throws Exception {
    Path home = Files.createDirectory(directory.resolve("my tools"));
    try (Stream<Path> built = Files.list(Launch.ROOT.resolve("driver/target"))) {
      Path archive =
          built.filter(file -> file.toString().endsWith("-bin.tar")).findFirst().orElseThrow();
      Launch.of(directory, "tar", "xf", archive, "--strip-components=1", "-C", home).expect(0);
    }
    Path link = Files.createSymbolicLink(directory.resolve("ribsim"), Path.of("my tools/ribsim"));

    assertThat(Launch.of(directory, link, "--version").expect(0).out())
        .matches("ribsim \\d+\\..*\n");
    assertRunsTheExample(Launch.of(directory, NO_ARCHIVE, link, "run", home.resolve(EXAMPLE)));
  }

  @Test
  void aCloneBuildsOnceWhenTwoCommandsStartTogether() throws Exception {
    Path clone = directory.resolve("my clone");
    Launch.of(directory, "git", "clone", "--quiet", "file://" + Launch.ROOT, clone).expect(0);

    try (Launch run = Launch.of(clone, NO_ARCHIVE, "./ribsim", "run", EXAMPLE);
        Launch help = Launch.of(clone, NO_ARCHIVE, "./ribsim", "--help")) {
      assertRunsTheExample(run);
      assertThat(help.expect(0).err() + run.err()).containsOnlyOnce("Building ribsim");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {21, 25})
  void newerJavasPrintNoWarnings(int version) throws Exception {
    Path home = Installation.javaHome(directory, version);
    Map<String, String> java = Map.of("JAVA_HOME", home.toString(), "RIBSIM_NO_CDS", "1");
    ClusterCase trial = ClusterCase.withPlugin(directory);
    Path out = directory.resolve("out");

    assertThat(Launch.of(directory, java, trial.command(out, Launch.RIBSIM)).expect(0).err())
        .doesNotContainIgnoringCase("warn");
    trial.assertStoredIn(out);
  }

  private static void assertRunsTheExample(Launch run) throws InterruptedException {
    assertThat(run.expect(0).out().lines().filter(line -> line.endsWith(" ok"))).hasSize(84);
  }
}
