package org.ribsim.driver.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ribsim.driver.store.Kills;
import org.ribsim.driver.store.Store;
import org.ribsim.driver.study.Links;

/** The store on a MinIO server, on loopback and with made-up keys. */
@Tag("cluster")
class S3IT {
  private static final String KEY = "made-up-key";
  private static final Map<String, String> SETTINGS = new HashMap<>();
  private static final Configuration HADOOP = new Configuration();

  @TempDir static Path directory;
  private static Launch server;

  @BeforeAll
  static void start() throws Exception {
    Path minio = Installation.program(directory, "minio", "minio-server");
    Path data = Files.createDirectories(directory.resolve("data/bucket")).getParent();
    int port = Installation.freePort();
    Map<String, String> environment =
        Map.of(
            "MINIO_UPDATE",
            "off",
            "MINIO_BROWSER",
            "off",
            "MINIO_ROOT_USER",
            KEY,
            "MINIO_ROOT_PASSWORD",
            KEY,
            "HOME",
            directory.toString());
    server =
        Launch.of(directory, environment, minio, "server", "--address=127.0.0.1:" + port, data);
    server.await(() -> (server.out() + server.err()).contains("API:"));
    SETTINGS.put("fs.s3a.endpoint", "http://127.0.0.1:" + port);
    SETTINGS.put("fs.s3a.endpoint.region", "us-east-1");
    SETTINGS.put("fs.s3a.path.style.access", "true");
    SETTINGS.put(
        "fs.s3a.aws.credentials.provider", "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider");
    SETTINGS.put("fs.s3a.access.key", KEY);
    SETTINGS.put("fs.s3a.secret.key", KEY);
    SETTINGS.forEach(HADOOP::set);
  }

  @AfterAll
  static void stop() {
    if (server != null) {
      server.close();
    }
  }

  @Test
  void aRunKilledAtAnyStepOfACommitResumesToTheRowsOfAnUnbrokenOne() throws Exception {
    Kills.assertResumesFromEveryStep("s3a://bucket/kills", HADOOP);
  }

  @Test
  void aSecondWriterIsRefusedAndTheFirstGoesOn() {
    try (Store first = Store.open("s3a://bucket/locked", HADOOP, List.of())) {
      assertThatThrownBy(() -> Store.open("s3a://bucket/locked", HADOOP, List.of()))
          .hasMessageContaining("is writing to");
      first.begin("run", Links.study(8, ""), null, Map.of());
      first.commit();
    }
  }

  @Test
  void theLauncherWritesAndQueriesAfterOneStep() throws Exception {
    Map<String, String> site = new HashMap<>(Installation.hadoop(directory, SETTINGS));
    site.put("RIBSIM_CONNECTORS", directory.resolve("connectors").toString());
    String out = "s3a://bucket/results";
    Object[] command = ClusterCase.of(directory, 2, 0.1).on("local[1]", out);

    assertThat(Launch.of(directory, site, command).expect(2).err()).contains("ribsim install-s3");
    Launch.of(directory, site, Launch.RIBSIM, "install-s3").expect(0);
    Launch.of(directory, site, command).expect(0);

    String sql = "SELECT count(*) AS n FROM estimates WHERE status = 'ok'";
    Launch query = Launch.of(directory, site, Launch.RIBSIM, "query", out, sql, "--format=csv");
    assertThat(query.expect(0).out()).isEqualTo("n\n10\n");
  }
}
