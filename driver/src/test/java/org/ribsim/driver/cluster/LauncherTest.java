package org.ribsim.driver.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher's first build, with stand-ins for Maven and Java, where no link can be made. */
class LauncherTest {
  @TempDir Path checkout;
  private Path lock;

  @BeforeEach
  void checkOut() throws IOException {
    Files.copy(Launch.RIBSIM, checkout.resolve("ribsim"));
    Files.createFile(checkout.resolve("pom.xml"));
    for (String module : List.of("worker-kernel", "analysis", "driver")) {
      Files.createDirectories(checkout.resolve(module + "/src/main"));
      Files.createFile(checkout.resolve(module + "/pom.xml"));
    }
    lock = checkout.resolve("driver/target/build.lock");
    Files.createDirectory(checkout.resolve("bin"));
    program("ln", "exit 1");
    program(
        "mvn", "echo built >>builds; mkdir -p driver/target/lib; : >driver/target/lib/ribsim.jar");
    program("java", "echo started");
  }

  @Test
  void buildsOnceAndStarts() throws Exception {
    assertThat(launch(0).out()).isEqualTo("started\n");
    assertThat(launch(0).err()).isEmpty();
    assertThat(checkout.resolve("builds")).hasContent("built");
    assertThat(lock).doesNotExist();
  }

  @Test
  void takesOverTheLockOfABuildThatDied() throws Exception {
    Process ended = Launch.of(checkout, "true").expect(0).process();
    Files.createDirectories(lock.getParent());
    Files.writeString(lock, ended.pid() + "\n");

    assertThat(launch(0).out()).isEqualTo("started\n");
  }

  @Test
  void aFailedBuildIsReportedAndLeavesNoLock() throws Exception {
    program("mvn", "exit 1");

    assertThat(launch(1).err()).contains("the build failed");
    assertThat(lock).doesNotExist();
  }

  private void program(String name, String script) throws IOException {
    Path file = Files.writeString(checkout.resolve("bin/" + name), "#!/bin/sh\n" + script + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private Launch launch(int code) throws InterruptedException {
    String path = checkout.resolve("bin") + ":" + System.getenv("PATH");
    Map<String, String> environment = Map.of("PATH", path, "JAVA_HOME", checkout.toString());
    try (Launch launch = Launch.of(checkout, environment, "bash", "ribsim", "--version")) {
      assertThat(launch.process().waitFor(1, TimeUnit.MINUTES)).as("ended").isTrue();
      return launch.expect(code);
    }
  }
}
