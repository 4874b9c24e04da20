package org.ribsim.driver.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.optimize.Strategy;
import org.ribsim.analysis.optimize.search.Options;
import org.ribsim.driver.optimize.AnswerFile;
import org.ribsim.driver.optimize.Optimizer;
import org.ribsim.driver.optimize.Optimum;
import org.ribsim.driver.optimize.Printout;
import org.ribsim.driver.optimize.Task;
import org.ribsim.driver.scenario.Scenario;
import org.ribsim.driver.spark.Cluster;
import org.ribsim.driver.store.Store;
import org.ribsim.driver.study.Settings;
import org.ribsim.driver.study.Targets;
import org.ribsim.kernel.Methods;
import org.ribsim.kernel.model.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "optimize",
    description = "Find the cheapest configuration, by the scenario's optimize section.",
    footer = {
      "",
      "The search starts at the scenario's values, and --time-limit covers all of it.",
      "",
      "Examples:",
      "  ribsim optimize servers.yaml --method rs-is --format json",
      "  ribsim optimize links.yaml --confidence 0.99 --write sized.yaml --out results"
    })
final class OptimizeCommand implements Callable<Integer> {
  private static final double HIGHEST_CONFIDENCE = 0.999999;

  @Mixin ScenarioOptions scenarios = new ScenarioOptions();
  @Mixin SimulationOptions simulation = new SimulationOptions();
  @Mixin OutOption out = new OutOption();
  @Mixin FormatOption format = new FormatOption();

  @Option(
      names = "--method",
      paramLabel = "M",
      description =
          "rs-is or limits, or a method of `run` to use at every point. Default: rs-is if there"
              + " are penalties, or else limits.")
  @Nullable String method;

  @Option(
      names = "--fresh",
      paramLabel = "M",
      description =
          "How many points of a design get new traces, or all to reuse none. Default: ${DEFAULT-VALUE}.")
  String fresh = Integer.toString(Options.DEFAULT_FRESH);

  @Option(
      names = "--confidence",
      paramLabel = "P",
      description = "That the answer meets all of its limits. Default: ${DEFAULT-VALUE}.")
  double confidence = 0.95;

  @Option(names = "--write", paramLabel = "FILE", description = "Write the answer as a scenario.")
  @Nullable Path write;

  @Override
  public Integer call() {
    Optional<Strategy> named =
        Arrays.stream(Strategy.values()).filter(each -> each.label().equals(method)).findFirst();
    Settings settings = simulation.settings(named.isPresent() ? null : simulationMethod());
    Scenario scenario = scenarios.onlyScenario();
    Task task =
        Task.of(scenario, scenarios.overrides, new Targets(scenarios.targets, scenarios.measures));
    Strategy strategy = named.orElse(Strategy.suiting(task.problem()));
    Optimizer optimizer = new Optimizer(task, strategy, settings, fresh(), confidence());
    AnswerFile file = write == null ? null : new AnswerFile(write);
    if (file != null) {
      file.check(scenarios.files);
    }
    if (strategy == Strategy.RS_IS && !task.problem().hasPenalties()) {
      note(scenario, "without penalties there is no surface to fit, so only the limits decide");
    }
    if (!scenario.points(List.of()).values(0).isEmpty()) {
      note(scenario, "optimize leaves the sweep aside; choose values with --set");
    }
    try (Cluster cluster = simulation.cluster();
        Store store = out.open()) {
      Optimum optimum = optimizer.run(cluster, simulation.progress(), store);
      new Printout(task.problem(), optimum).print(format.format, format.out(), format.err());
      if (file != null && !file.write(task, optimum)) {
        note(scenario, write + " was not written, since no choice meets the limits");
      }
      return optimum.isOk() ? ExitCode.OK : ExitCode.NOT_OK;
    }
  }

  private @Nullable String simulationMethod() {
    if (method != null && !Methods.names().contains(method)) {
      throw new Refusal(
          "optimize has no method '%s'; use rs-is, limits, or one of %s"
              .formatted(method, String.join(", ", Methods.names())));
    }
    return method;
  }

  private int fresh() {
    if (!fresh.matches("all|[1-9]\\d{0,8}")) {
      throw new Refusal("--fresh is '" + fresh + "'; give a whole number from 1, or all");
    }
    return fresh.equals("all") ? Options.ALL_FRESH : Integer.parseInt(fresh);
  }

  private double confidence() {
    if (!(confidence >= 0.5 && confidence <= HIGHEST_CONFIDENCE)) {
      throw new Refusal(
          "--confidence is %s; give a probability from 0.5 to %s, such as 0.99"
              .formatted(confidence, HIGHEST_CONFIDENCE));
    }
    return confidence;
  }

  private void note(Scenario scenario, String text) {
    format.err().println(scenario.name() + ": " + text);
  }
}
