package org.ribsim.driver.cli;

import org.jspecify.annotations.Nullable;
import org.ribsim.api.Ribsim;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    description = "Simulate scenarios until every row is precise enough.",
    footer = {
      "",
      "Examples:",
      "  ribsim run net.yaml --precision 0.01 --format csv",
      "  ribsim run net.yaml --set load_factor=1.2 --target 'video-*' --out results"
    })
final class RunCommand extends SimulatingCommand {

  @Option(
      names = "--method",
      paramLabel = "M",
      completionCandidates = MethodNames.class,
      description = "${COMPLETION-CANDIDATES}. Default: the scenario's, or else auto.")
  @Nullable String method;

  @Override
  int call(Ribsim ribsim) {
    return show(ribsim.run(simulation(method)), format);
  }
}
