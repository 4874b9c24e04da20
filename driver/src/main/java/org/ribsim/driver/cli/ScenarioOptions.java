package org.ribsim.driver.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ribsim.driver.output.Messages;
import org.ribsim.driver.scenario.Point;
import org.ribsim.driver.scenario.Scenario;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.driver.study.Study;
import org.ribsim.driver.study.Targets;
import org.ribsim.kernel.model.Refusal;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A mixin: the scenario files, and the flags that change them or select their rows. */
final class ScenarioOptions {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command = CommandSpec.create();

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "A scenario, in YAML or JSON.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Override the scenario, as in 'resources.*.capacity=32'. Repeatable.")
  List<String> overrides = new ArrayList<>();

  @Option(
      names = "--target",
      paramLabel = "GLOB",
      description = "Only these targets; * is any text and ? any character. Repeatable.")
  List<String> targets = new ArrayList<>();

  @Option(
      names = "--measure",
      paramLabel = "GLOB",
      description = "Only these measures, such as bandwidth-blocking. Repeatable.")
  List<String> measures = new ArrayList<>();

  @Option(
      names = "--sweep",
      paramLabel = "KEY=A,B,C",
      description = "Sweep a key, as in 'load_factor=0.8,1,1.2'. Repeatable.")
  List<String> sweeps = new ArrayList<>();

  @Mixin PluginOption plugin = new PluginOption();

  private boolean rejected;

  /** Reads every file. Invalid points of a sweep are reported on standard error and left out. */
  List<Study> studies() {
    return studiesOf(scenarios());
  }

  /** Every file with its {@code --sweep}, but without the overrides. */
  List<Scenario> scenarios() {
    return files.stream()
        .map(file -> ScenarioFiles.read(file).sweeping(sweeps).using(plugin.plugins()))
        .toList();
  }

  /** The points of a scenario from {@link #onlyScenario}. */
  Study study(Scenario scenario) {
    return studiesOf(List.of(scenario)).get(0);
  }

  /** The file of a command that takes just one, without the overrides. */
  Scenario onlyScenario() {
    if (files.size() > 1) {
      throw new Refusal(command.name() + " takes one scenario file, not " + files.size());
    }
    return scenarios().get(0);
  }

  /** The command's exit code: the given one, or 2 if that is milder and a point was left out. */
  int exitCode(int otherwise) {
    return ExitCode.worse(otherwise, rejected ? ExitCode.REFUSED : ExitCode.OK);
  }

  /** The points of each of the {@link #scenarios}. */
  List<Study> studiesOf(List<Scenario> scenarios) {
    Targets wanted = new Targets(targets, measures);
    List<Study> studies = scenarios.stream().map(s -> Study.of(s, overrides, wanted)).toList();
    wanted.check(studies);
    plugin.warnIfUnused(command.commandLine().getErr());
    Messages messages = new Messages();
    for (Study study : studies) {
      for (Study.Rejection point : study.rejected()) {
        messages.add(study.name(), point.point(), "left out: " + point.reason());
        rejected = true;
      }
      for (Point point : study.points()) {
        point.model().warnings().forEach(text -> messages.add(study.name(), point.label(), text));
      }
    }
    messages.print(command.commandLine().getErr());
    return studies;
  }
}
