package org.ribsim.driver.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ribsim.analysis.result.Finding;

/** The store on HDFS, and under another program's eyes. */
@Tag("cluster")
class OtherSystemsIT {
  @TempDir Path directory;

  @Test
  void resultsGoToHdfsAndResumeFromThere() throws Exception {
    ClusterCase trial = ClusterCase.of(directory, 1, 10);
    Configuration settings = new Configuration();
    settings.set("hdfs.minidfs.basedir", directory.resolve("hdfs").toString());
    // By name, since only the cluster profile has this large dependency.
    Object builder =
        Class.forName("org.apache.hadoop.hdfs.MiniDFSCluster$Builder")
            .getConstructor(Configuration.class)
            .newInstance(settings);
    try (AutoCloseable hdfs =
        (AutoCloseable) builder.getClass().getMethod("build").invoke(builder)) {
      URI uri = (URI) hdfs.getClass().getMethod("getURI").invoke(hdfs);
      String out = uri + "/results";
      Map<String, String> site =
          Installation.hadoop(directory, Map.of("fs.defaultFS", uri.toString()));
      Object[] command = trial.on("local[1]", "hdfs:///results");
      FileSystem files = FileSystem.get(uri, settings);
      try (Launch killed = Launch.of(directory, site, command)) {
        while (!files.exists(new org.apache.hadoop.fs.Path(out, "blocks"))) {
          assertThat(killed.process().isAlive()).as(killed::err).isTrue();
          Thread.sleep(100);
        }
      }

      assertThat(Launch.of(directory, site, command).expect(0).err()).contains("resumed 1 ");

      trial.assertStoredIn(out);
      String sql = "SELECT count(*) AS n FROM estimates WHERE status = 'ok'";
      assertThat(
              Launch.of(directory, Launch.RIBSIM, "query", out, sql, "--format=csv")
                  .expect(0)
                  .out())
          .isEqualTo("n\n5\n");
    }
  }

  @Test
  void duckDbReadsTheTables() throws Exception {
    ClusterCase trial = ClusterCase.of(directory, 70, 0.02);
    Path out = directory.resolve("out");
    Launch.of(directory, trial.command(out, Launch.RIBSIM)).expect(0);
    String sql =
        """
        SELECT any_value(e.estimate), any_value(r.format_version),
               sum(exp(log_scale) * list_sum(numerators) / list_sum(denominators))
        FROM 'OUT/estimates/*.parquet' e
        JOIN 'OUT/blocks/*.parquet' b USING (run_id, point_index, target, measure)
        JOIN 'OUT/runs/*.parquet' r USING (run_id)
        WHERE e.parameters['seed'] = 70 AND target = 'abc3'
        """;

    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duck.createStatement();
        ResultSet row = statement.executeQuery(sql.replace("OUT", out.toString()))) {
      Finding last = trial.expected().get(trial.expected().size() - 1);
      assertThat(row.next()).isTrue();
      assertThat(row.getDouble(1)).isCloseTo(last.estimate(), withinPercentage(1e-7));
      assertThat(row.getLong(2)).isEqualTo(2);
      assertThat(row.getDouble(3)).isCloseTo(last.estimate(), withinPercentage(1e-7));
    }
  }
}
