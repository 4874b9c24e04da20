package org.ribsim.api;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ribsim.driver.optimize.Task;
import org.ribsim.driver.output.Messages;
import org.ribsim.driver.plugin.Plugins;
import org.ribsim.driver.scenario.Point;
import org.ribsim.driver.scenario.Scenario;
import org.ribsim.driver.study.BuildLimit;
import org.ribsim.driver.study.Settings;
import org.ribsim.driver.study.Study;
import org.ribsim.driver.study.Targets;
import org.ribsim.kernel.model.Refusal;

/** A simulation's scenarios, with their plug-ins loaded and their sweeps, but no overrides yet. */
final class Inputs {
  /** A new JVM takes up to this long over the smallest scenario, which is start-up. */
  private static final Duration CLASS_LOADING = Duration.ofMillis(500);

  final List<Scenario> scenarios;
  final Targets targets;
  private final RunningCommand call;
  private final List<String> overrides;
  private final Plugins plugins;
  private final List<BuildLimit> limits;
  private int points = 1;

  Inputs(RunningCommand call, Simulation simulation) {
    Simulation.Fields fields = simulation.fields;
    this.call = call;
    overrides = fields.overrides;
    limits =
        fields.readings.stream()
            .map(read -> BuildLimit.of(fields.settings.timeLimit(), read))
            .toList();
    targets = new Targets(fields.targets, fields.measures);
    plugins =
        fields.policies.stream()
            .map(Plugins::of)
            .reduce(Plugins.read(fields.pluginFiles), Plugins::and);
    scenarios =
        fields.scenarios.stream().map(each -> each.sweeping(fields.sweeps).using(plugins)).toList();
  }

  /** For a command that takes just one scenario. */
  static Inputs single(String command, RunningCommand call, Simulation simulation) {
    int count = simulation.fields.scenarios.size();
    if (count > 1) {
      throw new Refusal(command + " takes one scenario file, not " + count);
    }
    return new Inputs(call, simulation);
  }

  /** The points of each scenario. Invalid ones are left out, with a warning. */
  List<Study> studies() {
    List<Study> studies = IntStream.range(0, scenarios.size()).mapToObj(this::study).toList();
    points = studies.stream().mapToInt(study -> study.points().size()).sum();
    targets.check(studies);
    Messages warnings = new Messages();
    for (Study study : studies) {
      for (Study.Rejection point : study.rejected()) {
        warnings.add(study.name(), point.point(), "left out: " + point.reason());
        call.worsen(Outcome.REFUSED);
      }
      for (Point point : study.points()) {
        RunningCommand.checkInterrupt();
        call.swept.add(point);
        point.model().warnings().forEach(text -> warnings.add(study.name(), point.label(), text));
      }
    }
    warnOfUnusedPlugins();
    warnings.lines().forEach(call::warn);
    return studies;
  }

  private Study study(int index) {
    return unlessStopped(
        () -> Study.of(scenarios.get(index), overrides, targets, limits.get(index)));
  }

  /** The settings, with each point's share of the reading and building so far. */
  Settings charged(Settings settings) {
    Duration all = limits.stream().map(BuildLimit::spent).reduce(Duration.ZERO, Duration::plus);
    Duration beyond = all.minus(CLASS_LOADING);
    return settings.afterSetUp(beyond.isNegative() ? Duration.ZERO : beyond.dividedBy(points));
  }

  /** The first scenario's {@code optimize} section. */
  Task task() {
    Scenario scenario = scenarios.get(0);
    return unlessStopped(
        () -> limits.get(0).build(scenario.name(), 1, () -> Task.of(scenario, overrides, targets)));
  }

  /** An interrupt ends reading and building too, and is then not to be blamed on the time limit. */
  static <T> T unlessStopped(Supplier<T> building) {
    try {
      return building.get();
    } catch (Refusal refusal) {
      RunningCommand.checkInterrupt();
      throw refusal;
    }
  }

  /** Otherwise a built-in policy's results could pass for the plug-in's. */
  void warnOfUnusedPlugins() {
    if (plugins.areUnused()) {
      call.warn(
          "No scenario names a policy of --plugin; to use one, add --set policy="
              + plugins.labels().get(0));
    }
  }
}
