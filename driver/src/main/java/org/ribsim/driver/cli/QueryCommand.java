package org.ribsim.driver.cli;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.spark.Cluster;
import org.ribsim.driver.spark.StoreQuery;
import org.ribsim.driver.store.OneCommit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "query",
    description = "Run Spark SQL over stored results.",
    footer = {
      "",
      "Examples:",
      "  ribsim query results 'SHOW TABLES'",
      "  ribsim query results \"SELECT parameters['load_factor'], max(estimate)",
      "                        FROM estimates GROUP BY 1 ORDER BY 1\""
    })
final class QueryCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "DIR", description = "What --out has written.")
  String location = "";

  @Parameters(
      index = "1",
      paramLabel = "SQL",
      description = "A query on runs, estimates, blocks or the other tables.")
  String sql = "";

  @Option(names = "--master", paramLabel = "URL", description = "The Spark master, as for run.")
  @Nullable String master;

  @Mixin FormatOption format = new FormatOption();

  @Override
  public Integer call() {
    OneCommit store = OneCommit.of(location);
    try (Cluster cluster = Cluster.forQueries(master)) {
      format.print(StoreQuery.run(cluster.session(), store, sql));
    }
    return ExitCode.OK;
  }
}
