package org.ribsim.driver.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.ribsim.api.Ribsim;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description = "Write stored results as one HTML file with charts, which works offline.",
    footer = {"", "Example:", "  ribsim run net.yaml --out results && ribsim report results"})
final class ReportCommand extends ApiCommand {

  @Parameters(paramLabel = "DIR", description = "What --out has written.")
  String location = "";

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Default: DIR/report.html, or ./report.html if DIR is not on this machine.")
  @Nullable Path output;

  @Override
  int call(Ribsim ribsim) {
    return show(output == null ? ribsim.report(location) : ribsim.report(location, output));
  }
}
