package org.ribsim.driver.cli;

import java.util.concurrent.Callable;
import org.ribsim.driver.scenario.Starters;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ribsim init}. */
@Command(name = "init", description = "Print a commented scenario, or a policy, to start from.")
@SuppressWarnings("NullAway.Init")
final class InitCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "MODEL",
      completionCandidates = Starters.class,
      description = "One of ${COMPLETION-CANDIDATES}.")
  private String model;

  @Override
  public Integer call() {
    spec.commandLine().getOut().print(Starters.text(model));
    spec.commandLine().getOut().flush();
    return 0;
  }
}
