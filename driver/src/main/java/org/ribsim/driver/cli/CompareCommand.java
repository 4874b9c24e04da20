package org.ribsim.driver.cli;

import java.util.ArrayList;
import java.util.List;
import org.ribsim.api.Ribsim;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "compare",
    description = "Run methods side by side, with their efficiency and gain over mc.",
    footer = {
      "",
      "Efficiency is 1 / (rel_error^2 x cpu_seconds). Each method gets the whole time limit.",
      "Methods that disagree are flagged, and the exit code is then 3.",
      "",
      "Example:",
      "  ribsim compare net.yaml --method guided,a-issc,mc --target video --time-limit 30s"
    })
final class CompareCommand extends SimulatingCommand {

  @Option(
      names = "--method",
      required = true,
      split = ",",
      paramLabel = "M",
      completionCandidates = MethodOption.MethodNames.class,
      description = "Any of ${COMPLETION-CANDIDATES}.")
  List<String> methods = new ArrayList<>();

  @Override
  int call(Ribsim ribsim) {
    return show(ribsim.compare(simulation(null), methods.toArray(String[]::new)), format);
  }
}
