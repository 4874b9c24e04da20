package org.ribsim.driver.cli;

import org.ribsim.api.Ribsim;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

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

  @Mixin MethodOption method = new MethodOption();

  @Override
  int call(Ribsim ribsim) {
    return show(ribsim.run(simulation(method.name)), format);
  }
}
