package org.ribsim.driver.cli;

import org.jspecify.annotations.Nullable;
import org.ribsim.api.Ribsim;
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
final class QueryCommand extends ApiCommand {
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
  int call(Ribsim ribsim) {
    return show(ribsim.query(location, sql), format);
  }

  @Override
  @Nullable String master() {
    return master;
  }
}
