package org.ribsim.api;

import java.util.List;
import java.util.function.Supplier;
import org.ribsim.driver.optimize.Task;
import org.ribsim.driver.output.Messages;
import org.ribsim.driver.plugin.Plugins;
import org.ribsim.driver.scenario.Point;
import org.ribsim.driver.scenario.Scenario;
import org.ribsim.driver.study.BuildLimit;
import org.ribsim.driver.study.Study;
import org.ribsim.driver.study.Targets;
import org.ribsim.kernel.model.Refusal;

/** A simulation's scenarios, with their plug-ins loaded and their sweeps, but no overrides yet. */
final class Inputs {
  final List<Scenario> scenarios;
  final Targets targets;
  private final Call call;
  private final List<String> overrides;
  private final Plugins plugins;
  private final BuildLimit limit;

  Inputs(Call call, Simulation simulation) {
    Simulation.Fields fields = simulation.fields;
    this.call = call;
    overrides = fields.overrides;
    limit = BuildLimit.of(fields.settings.timeLimit());
    targets = new Targets(fields.targets, fields.measures);
    plugins =
        fields.policies.stream()
            .map(Plugins::of)
            .reduce(Plugins.read(fields.pluginFiles), Plugins::and);
    scenarios =
        fields.scenarios.stream().map(each -> each.sweeping(fields.sweeps).using(plugins)).toList();
  }

  /** For a command that takes just one scenario. */
  static Inputs single(String command, Call call, Simulation simulation) {
    int count = simulation.fields.scenarios.size();
    if (count > 1) {
      throw new Refusal(command + " takes one scenario file, not " + count);
    }
    return new Inputs(call, simulation);
  }

  /** The points of each scenario. Invalid ones are left out, with a warning. */
  List<Study> studies() {
    List<Study> studies =
        scenarios.stream()
            .map(s -> unlessStopped(() -> Study.of(s, overrides, targets, limit)))
            .toList();
    targets.check(studies);
    Messages warnings = new Messages();
    for (Study study : studies) {
      for (Study.Rejection point : study.rejected()) {
        warnings.add(study.name(), point.point(), "left out: " + point.reason());
        call.worsen(Outcome.REFUSED);
      }
      for (Point point : study.points()) {
        Call.checkInterrupt();
        call.swept.add(point);
        point.model().warnings().forEach(text -> warnings.add(study.name(), point.label(), text));
      }
    }
    warnOfUnusedPlugins();
    warnings.lines().forEach(call::warn);
    return studies;
  }

  /** The first scenario's {@code optimize} section. */
  Task task() {
    Scenario scenario = scenarios.get(0);
    return unlessStopped(
        () -> limit.build(scenario.name(), 1, () -> Task.of(scenario, overrides, targets)));
  }

  /** An interrupt ends the building too, and is then not to be blamed on the time limit. */
  private static <T> T unlessStopped(Supplier<T> building) {
    try {
      return building.get();
    } catch (Refusal refusal) {
      Call.checkInterrupt();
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
