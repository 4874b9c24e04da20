package org.ribsim.driver.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.report.ReportPage;
import org.ribsim.driver.report.ReportFile;
import org.ribsim.driver.report.StoredReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    description = "Write stored results as one HTML file with charts, which works offline.",
    footer = {"", "Example:", "  ribsim run net.yaml --out results && ribsim report results"})
final class ReportCommand implements Callable<Integer> {
  @Spec CommandSpec command = CommandSpec.create();

  @Parameters(paramLabel = "DIR", description = "What --out has written.")
  String location = "";

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Default: DIR/report.html, or ./report.html if DIR is not on this machine.")
  @Nullable Path output;

  @Override
  public Integer call() {
    String html = ReportPage.html(StoredReport.read(location));
    Path file = output == null ? ReportFile.defaultFor(location) : output;
    ReportFile.write(file, html.getBytes(StandardCharsets.UTF_8));
    command.commandLine().getOut().println(file);
    return ExitCode.OK;
  }
}
