package org.ribsim.driver.cli;

import org.ribsim.api.Ribsim;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "exact",
    description = "Solve scenarios exactly, or refuse at once those that are too large.",
    footer = {
      "",
      "Examples:",
      "  ribsim exact net.yaml",
      "  ribsim exact net.yaml --set 'resources.*.capacity=16' --format csv"
    })
final class ExactCommand extends ApiCommand {
  @Mixin ScenarioOptions scenarios = new ScenarioOptions();
  @Mixin FormatOption format = new FormatOption();

  @Override
  int call(Ribsim ribsim) {
    return show(ribsim.exact(scenarios.simulation()), format);
  }
}
