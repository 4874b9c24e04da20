package org.ribsim.driver.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the scripts hand to spark-submit, which here only prints its arguments. */
class SubmitScriptsTest {
  private static final String YARN = "yarn --deploy-mode cluster";
  private static final String KUBERNETES = "kubernetes k8s://https://127.0.0.1:1 image /uploads";

  private final Map<String, String> environment = new HashMap<>();
  @TempDir Path directory;

  @BeforeEach
  void install() throws IOException {
    Path program = Files.createDirectory(directory.resolve("bin")).resolve("spark-submit");
    Files.writeString(program, "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
    assertThat(program.toFile().setExecutable(true)).isTrue();
    environment.put("SPARK_HOME", directory.toString());
    environment.put("RIBSIM_JAR", "ribsim.jar");
    environment.putAll(Installation.hadoop(directory, Map.of()));
    for (String file : List.of("net.yaml", "own.csv", "A.java", "b.jar", "voice")) {
      Files.writeString(directory.resolve(file), file);
    }
  }

  @Test
  void everyInputIsShippedBesideTheUsersOwnFiles() throws Exception {
    String command =
        " --files mine.txt -- validate net.yaml --against=own.csv --against own.csv --plugin A.java"
            + " --plugin=b.jar --target voice --simulate net.yaml --out hdfs:///results";

    List<String> words = script(YARN + command).expect(0).out().lines().toList();

    assertThat(String.join(" ", words.subList(words.indexOf("validate"), words.size())))
        .isEqualTo(
            "validate shipped:1::net.yaml --against=shipped:2::own.csv --against shipped:3::own.csv"
                + " --plugin shipped:4::A.java --plugin=shipped:5::b.jar --target voice"
                + " --simulate shipped:6::net.yaml --out hdfs:///results");
    assertThat(words.get(words.lastIndexOf("--files") + 1))
        .matches("mine\\.txt(,[^,]+/ribsim-input-\\d){6}");
  }

  @ParameterizedTest
  @CsvSource({
    YARN + ", --out results, 2",
    YARN + ", --out=file:results, 2",
    YARN + ", --out /shared/results, 0",
    YARN + ", --out s3a://bucket/results --write best.yaml, 2",
    YARN + " --conf spark.hadoop.fs.defaultFS=hdfs://127.0.0.1:1, --out results, 0",
    "yarn, --out results, 0",
    "standalone spark://127.0.0.1:1 --deploy-mode=cluster, --out results, 2",
    KUBERNETES + ", --out /results, 2",
    KUBERNETES + ", --out file:///results, 2",
    KUBERNETES + ", --out s3a://bucket/results, 0",
    KUBERNETES + " --conf spark.kubernetes.driver.volumes.nfs.a.mount.path=/mnt, --out /mnt/a, 0"
  })
  void anOutputThatTheClusterWouldDeleteIsRefused(String start, String flags, int code)
      throws Exception {
    Launch script = script(start + " -- run net.yaml " + flags).expect(code);

    assertThat(script.err().contains("scratch directory")).isEqualTo(code == 2);
    assertThat(script.out().isEmpty()).isEqualTo(code == 2);
  }

  @Test
  void aBarePathLastsOnHadoopsDefaultFileSystem() throws Exception {
    Installation.hadoop(directory, Map.of("fs.defaultFS", "hdfs://127.0.0.1:1"));

    assertThat(script(YARN + " -- run net.yaml --out results").expect(0).out()).contains("results");
  }

  @Test
  void yarnWithoutItsSettingsIsRefused() throws Exception {
    environment.put("HADOOP_CONF_DIR", directory.resolve("bin").toString());

    assertThat(script("yarn -- run net.yaml").expect(2).err()).contains("yarn-site.xml");
  }

  private Launch script(String line) {
    String[] words = line.split(" ", -1);
    words[0] = Launch.ROOT.resolve("submit-scripts").resolve(words[0]).toString();
    return Launch.of(directory, environment, Stream.of(words).toArray());
  }
}
