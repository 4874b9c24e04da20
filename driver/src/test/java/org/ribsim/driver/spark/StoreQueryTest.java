package org.ribsim.driver.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ribsim.analysis.jackknife.SqlJackknife;
import org.ribsim.driver.output.Table;
import org.ribsim.driver.store.OneCommit;
import org.ribsim.kernel.model.Refusal;

/** Queries on the stored sample of format 1, under a name that is neither a URI nor a glob. */
class StoreQueryTest {
  private static final Cluster CLUSTER = Cluster.forQueries("local[2]");

  /** Hadoop's header, for chunks of 64 bytes, and then sums that fit no file. */
  private static final String STALE_CHECKSUM = "crc\0\0\0\0@" + "x".repeat(4000);

  private static OneCommit store;

  @BeforeAll
  static void copySample(@TempDir Path directory) throws IOException, URISyntaxException {
    Path sample = Path.of(StoreQueryTest.class.getResource("/store-format-1").toURI());
    Path copy = directory.resolve("10:30 [a]{b}*'%20");
    try (Stream<Path> files = Files.walk(sample)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(sample.relativize(file)));
      }
    }
    Files.writeString(copy.resolve("blocks/.02bd9e3e31a3a1e9-0000000.parquet.crc"), STALE_CHECKSUM);
    store = OneCommit.of(copy.toString());
  }

  @AfterAll
  static void stop() {
    CLUSTER.close();
  }

  @Test
  void sweptParametersAreValuesAndTheJackknifeRunsOnTheStoredBlocks() {
    Table.Line row = query("SELECT * FROM estimates WHERE parameters['load_factor'] > 1.5").get(0);
    Table.Line again = query(SqlJackknife.sql() + " WHERE point_index = 1").get(0);

    assertThat(row.get("parameters")).isEqualTo(Map.of("load_factor", 2.0));
    assertThat(again.real("rel_error")).isCloseTo(row.real("rel_error"), withinPercentage(1e-7));
  }

  @Test
  void eachFileCountsOnceAndTextStaysText() {
    Table.Line row = query("SELECT count(*) AS n, '${env:HOME}' AS text FROM blocks").get(0);

    assertThat(row.integer("n")).isEqualTo(2);
    assertThat(row.text("text")).isEqualTo("${env:HOME}");
  }

  @Test
  void aWrongStatementIsRefusedAndTheViewsAreReadOnly() {
    assertThatThrownBy(() -> query("SELECT * FROM estimate"))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("The tables are blocks, convergence, estimates, runs");
    assertThatThrownBy(() -> query("INSERT INTO runs SELECT * FROM runs"))
        .isInstanceOf(Refusal.class);
  }

  private static List<Table.Line> query(String sql) {
    return StoreQuery.run(CLUSTER.session(), store, sql).lines();
  }
}
