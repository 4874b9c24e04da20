package org.ribsim.driver.cli;

import org.jspecify.annotations.Nullable;
import org.ribsim.api.Simulation;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of every command that simulates, but for its own {@code --method}. */
abstract class SimulatingCommand extends ApiCommand {
  @Mixin ScenarioOptions scenarios = new ScenarioOptions();
  @Mixin FormatOption format = new FormatOption();

  @Option(
      names = "--precision",
      paramLabel = "R",
      description =
          "Stop when every row has std_error/estimate <= R. Default: 0.02; for headroom, 0.005.")
  @Nullable Double precision;

  @Option(names = "--seed", paramLabel = "N", description = "The random seed. Default: 1.")
  @Nullable Long seed;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "The Spark master. Default: spark-submit's, or else all local cores.")
  @Nullable String master;

  @Override
  final @Nullable String master() {
    return master;
  }

  /** What the flags ask for. From here on, Ctrl-C interrupts the calling thread. */
  final Simulation simulation(@Nullable String method) {
    Simulation simulation =
        new Flags<>(scenarios.simulation())
            .one(method, Simulation::method)
            .one(precision, Simulation::precision)
            .one(seed, Simulation::seed)
            .applied();
    Signals.interruptThisThread(command.commandLine().getErr());
    return simulation;
  }
}
