package org.ribsim.driver.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ribsim.api.Simulation;
import org.ribsim.kernel.model.Refusal;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A mixin: the scenario files, and the flags that every command on scenarios takes. */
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

  @Option(
      names = "--plugin",
      paramLabel = "FILE",
      description = "A .java file or a jar with your own policies. Repeatable.")
  List<Path> plugins = new ArrayList<>();

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      converter = TimeLimit.class,
      description = "For each scenario point, such as 90s, 10m or 8h. Default: 10m.")
  @Nullable Duration timeLimit;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Store Parquet tables there, or at any Hadoop URI. The same command resumes.")
  @Nullable String out;

  Simulation simulation() {
    return new Flags<>(of(files.get(0)))
        .each(files.subList(1, files.size()), this::and)
        .each(overrides, ScenarioOptions::set)
        .each(sweeps, ScenarioOptions::sweep)
        .each(targets, Simulation::target)
        .each(measures, Simulation::measure)
        .each(plugins, (simulation, file) -> simulation.plugin(file))
        .one(out, Simulation::out)
        .applied();
  }

  private Simulation of(Path file) {
    Duration limit = timeLimit;
    Optional<String> text = inline(file);
    String name = file.toString();
    if (text.isPresent()) {
      return limit == null
          ? Simulation.of(name, text.get())
          : Simulation.of(name, text.get(), limit);
    }
    return limit == null ? Simulation.of(file) : Simulation.of(file, limit);
  }

  private Optional<String> inline(Path name) {
    return Main.frontend(command).scenario(name);
  }

  private Simulation and(Simulation simulation, Path file) {
    return inline(file)
        .map(text -> simulation.and(file.toString(), text))
        .orElseGet(() -> simulation.and(file));
  }

  private static Simulation set(Simulation simulation, String pair) {
    int equals = equalsIn(pair, "--set '%s': write KEY=VALUE, such as load_factor=1.2");
    return simulation.set(pair.substring(0, equals), pair.substring(equals + 1));
  }

  private static Simulation sweep(Simulation simulation, String pair) {
    int equals = equalsIn(pair, "--sweep '%s': write KEY=A,B,C, such as load_factor=0.8,1,1.2");
    return simulation.sweep(pair.substring(0, equals), pair.substring(equals + 1));
  }

  private static int equalsIn(String pair, String complaint) {
    int equals = pair.lastIndexOf('=');
    if (equals < 0) {
      throw new Refusal(complaint.replace("%s", pair));
    }
    return equals;
  }
}
