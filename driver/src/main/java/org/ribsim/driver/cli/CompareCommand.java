package org.ribsim.driver.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.ribsim.analysis.comparison.MethodScore;
import org.ribsim.analysis.result.Status;
import org.ribsim.driver.comparison.ComparisonTable;
import org.ribsim.driver.comparison.Contest;
import org.ribsim.driver.output.Format;
import org.ribsim.driver.output.Messages;
import org.ribsim.driver.output.Progress;
import org.ribsim.driver.spark.Cluster;
import org.ribsim.driver.spark.Results;
import org.ribsim.driver.spark.Runner;
import org.ribsim.driver.store.Store;
import org.ribsim.driver.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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
final class CompareCommand implements Callable<Integer> {
  @Mixin ScenarioOptions scenarios = new ScenarioOptions();
  @Mixin SimulationOptions simulation = new SimulationOptions();
  @Mixin OutOption out = new OutOption();
  @Mixin FormatOption format = new FormatOption();

  @Option(
      names = "--method",
      required = true,
      split = ",",
      paramLabel = "M",
      completionCandidates = RunCommand.MethodNames.class,
      description = "Any of ${COMPLETION-CANDIDATES}.")
  List<String> methods = new ArrayList<>();

  @Override
  public Integer call() {
    Study study = scenarios.study(scenarios.onlyScenario());
    Contest contest = new Contest(study, methods, simulation.settings(null));
    Contest.Outcome outcome;
    try (Cluster cluster = simulation.cluster();
        Store store = out.open()) {
      Progress progress = simulation.progress();
      outcome = contest.run(new Runner(cluster, progress), progress, store);
    }
    List<MethodScore> standings = outcome.standings();
    format.print(
        format.format == Format.TABLE
            ? ComparisonTable.brief(standings)
            : ComparisonTable.of(standings));
    outcome.byMethod().forEach(this::printMessages);
    Messages disagreements = new Messages();
    boolean sound = true;
    for (MethodScore standing : standings) {
      sound &= standing.finding().status() == Status.OK && standing.disagreesWith().isEmpty();
      if (!standing.disagreesWith().isEmpty()) {
        disagreements.add(
            study.name(),
            standing.point().point(),
            "%s disagrees with %s on %s, so one of the intervals is wrong; check with 'ribsim exact' or a third method"
                .formatted(
                    standing.requested(),
                    String.join(" and ", standing.disagreesWith()),
                    standing.finding().row()));
      }
    }
    disagreements.print(format.err());
    return scenarios.exitCode(sound ? ExitCode.OK : ExitCode.NOT_OK);
  }

  private void printMessages(String method, Results results) {
    Messages messages = new Messages();
    for (Results.Outcome point : results.outcomes()) {
      point.notes().forEach(note -> messages.add(method, point.result().point(), note));
      point.result().findings().stream()
          .filter(finding -> !finding.message().isEmpty())
          .forEach(
              finding ->
                  messages.add(
                      method,
                      point.result().point(),
                      finding.row()
                          + " is "
                          + finding.status().label()
                          + ": "
                          + finding.message()));
    }
    messages.print(format.err());
  }
}
