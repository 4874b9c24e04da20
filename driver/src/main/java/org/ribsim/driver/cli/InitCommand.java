package org.ribsim.driver.cli;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import org.ribsim.driver.plugin.Plugins;
import org.ribsim.driver.scenario.Starters;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ribsim init}. */
@Command(name = "init", description = "Print a commented scenario, or a policy, to start from.")
@SuppressWarnings("NullAway.Init")
final class InitCommand implements Callable<Integer> {
  private static final String POLICY = "policy";

  /** What can be printed, for help and completion. */
  static final class Kinds implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      List<String> kinds = new ArrayList<>();
      new Starters().forEach(kinds::add);
      kinds.add(POLICY);
      return kinds.iterator();
    }
  }

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "MODEL",
      completionCandidates = Kinds.class,
      description = "One of ${COMPLETION-CANDIDATES}.")
  private String model;

  @Override
  public Integer call() {
    String text = model.equals(POLICY) ? Plugins.starter() : Starters.text(model);
    spec.commandLine().getOut().print(text);
    spec.commandLine().getOut().flush();
    return 0;
  }
}
