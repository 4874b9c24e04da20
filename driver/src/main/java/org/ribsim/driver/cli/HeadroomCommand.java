package org.ribsim.driver.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.headroom.HeadroomGoal;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.driver.headroom.HeadroomStudy;
import org.ribsim.driver.scenario.Scenario;
import org.ribsim.driver.spark.Cluster;
import org.ribsim.driver.store.Store;
import org.ribsim.driver.study.Settings;
import org.ribsim.driver.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

@Command(
    name = "headroom",
    description = "Find the load_factor at which the worst wanted row has a given blocking.",
    defaultValueProvider = HeadroomCommand.Defaults.class,
    footer = {
      "",
      "Rows of measure blocking or loss count, unless --measure names another.",
      "--precision is the relative error of the load factor.",
      "",
      "Examples:",
      "  ribsim headroom net.yaml --blocking 1e-6 --target 'video-*'",
      "  ribsim headroom nsfnet.yaml --blocking 1e-3 --sweep policy=first-fit,least-loaded"
    })
final class HeadroomCommand implements Callable<Integer> {
  @Mixin ScenarioOptions scenarios = new ScenarioOptions();
  @Mixin SimulationOptions simulation = new SimulationOptions();
  @Mixin OutOption out = new OutOption();
  @Mixin FormatOption format = new FormatOption();

  @Option(
      names = "--blocking",
      required = true,
      paramLabel = "P",
      description = "The probability that the worst row is to have.")
  double blocking;

  @Option(
      names = "--method",
      paramLabel = "M",
      completionCandidates = RunCommand.MethodNames.class,
      description = "${COMPLETION-CANDIDATES}. Default: the scenario's, or else auto.")
  @Nullable String method;

  /** A load needs a finer precision than a probability does. */
  static final class Defaults implements IDefaultValueProvider {
    @Override
    public @Nullable String defaultValue(ArgSpec argument) {
      return argument instanceof OptionSpec option && option.longestName().equals("--precision")
          ? Double.toString(HeadroomGoal.USUAL_PRECISION)
          : null;
    }
  }

  @Override
  public Integer call() {
    Settings settings = simulation.settings(method);
    List<Scenario> files = scenarios.scenarios();
    List<Study> studies = scenarios.studiesOf(files);
    List<HeadroomStudy> searches = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      searches.add(new HeadroomStudy(files.get(i), studies.get(i), blocking, settings));
    }
    List<PointResult> results = new ArrayList<>();
    int code = ExitCode.OK;
    try (Cluster cluster = simulation.cluster();
        Store store = out.open()) {
      searches.forEach(search -> results.addAll(search.run(cluster, simulation.progress(), store)));
    } finally {
      if (!results.isEmpty()) {
        code = format.printResults(results);
      }
    }
    return scenarios.exitCode(code);
  }
}
