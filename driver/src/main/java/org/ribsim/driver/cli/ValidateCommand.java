package org.ribsim.driver.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.validation.Validation;
import org.ribsim.driver.output.Messages;
import org.ribsim.driver.solving.Solving;
import org.ribsim.driver.spark.Cluster;
import org.ribsim.driver.spark.Results;
import org.ribsim.driver.spark.Runner;
import org.ribsim.driver.spark.Workload;
import org.ribsim.driver.store.Store;
import org.ribsim.driver.store.StoredRun;
import org.ribsim.driver.study.Settings;
import org.ribsim.driver.study.Study;
import org.ribsim.driver.validation.UserValues;
import org.ribsim.driver.validation.ValidationTables;
import org.ribsim.driver.validation.Validator;
import org.ribsim.kernel.model.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "validate",
    description = "Set approximations against exact values, or else against simulation.",
    footer = {
      "",
      "Examples:",
      "  ribsim validate net.yaml --summary",
      "  ribsim validate net.yaml --against mine.csv --tolerance 0.1 --out nightly"
    })
final class ValidateCommand implements Callable<Integer> {
  @Mixin ScenarioOptions scenarios = new ScenarioOptions();
  @Mixin SimulationOptions simulation = new SimulationOptions();
  @Mixin OutOption out = new OutOption();
  @Mixin FormatOption format = new FormatOption();

  @Option(
      names = "--method",
      paramLabel = "M",
      split = ",",
      completionCandidates = SolverOptions.ApproximationNames.class,
      description = "${COMPLETION-CANDIDATES}. Default: each that fits, or with --against none.")
  List<String> methods = new ArrayList<>();

  @Option(
      names = "--against",
      paramLabel = "FILE.csv",
      description = "Validate your own numbers, in the columns target and estimate.")
  @Nullable Path against;

  @Option(
      names = "--tolerance",
      paramLabel = "R",
      description = "Exit with 3 if a relative error is above R by more than the noise.")
  @Nullable Double tolerance;

  @Option(names = "--summary", description = "Print only the errors by class, hops and level.")
  boolean summary;

  @Option(names = "--simulate", description = "Simulate even where there are exact values.")
  boolean simulate;

  private final Messages messages = new Messages();

  @Override
  public Integer call() {
    Solving.checkApproximations(methods);
    if (tolerance != null && !(tolerance >= 0 && Double.isFinite(tolerance))) {
      throw new Refusal(
          "the tolerance is " + tolerance + "; give a relative error, such as 0.1 for 10%");
    }
    Settings settings = simulation.settings(null);
    List<Study> studies = scenarios.studies();
    if (studies.stream().map(Study::name).distinct().count() < studies.size()) {
      throw new Refusal(
          "two files have the same name, which is all that their rows show; rename one");
    }
    UserValues own = against == null ? null : new UserValues(against, studies);
    if (own != null) {
      own.otherScenarios()
          .forEach(
              name ->
                  messages.add(
                      name, "", "not given, so its lines in " + against + " are not checked"));
    }
    Solving solving = new Solving(studies.get(0).targets(), messages, settings.timeLimit());
    try (Store store = out.open()) {
      List<Validator> validators =
          studies.stream().map(study -> new Validator(study, solving, methods, own)).toList();
      if (!simulate) {
        validators.forEach(Validator::solveExactly);
      }
      if (store != null) {
        validators.stream()
            .filter(validator -> !validator.toSimulate().points().isEmpty())
            .forEach(validator -> begin(store, validator, settings));
      }
      int code = simulateTheRest(validators, settings, store);
      code = ExitCode.worse(code, report(validators, settings, store));
      return scenarios.exitCode(
          ExitCode.worse(code, solving.refused() ? ExitCode.REFUSED : ExitCode.OK));
    } finally {
      messages.print(format.err());
    }
  }

  private int simulateTheRest(
      List<Validator> validators, Settings settings, @Nullable Store store) {
    List<Study> open =
        validators.stream()
            .map(Validator::toSimulate)
            .filter(study -> !study.points().isEmpty())
            .toList();
    if (open.isEmpty()) {
      return ExitCode.OK;
    }
    Workload workload;
    try {
      workload = new Workload(open, settings);
    } catch (Refusal everyPoint) {
      format.err().println("Nothing could be simulated: " + everyPoint.getMessage());
      return ExitCode.REFUSED;
    }
    try (Cluster cluster = simulation.cluster()) {
      Results results = new Runner(cluster, simulation.progress()).run(workload, store);
      validators.forEach(validator -> validator.accept(results.points()));
      int code = ExitCode.OK;
      for (Results.Failure failure :
          Stream.concat(workload.refused().stream(), results.failures().stream()).toList()) {
        messages.add(
            failure.scenario(), failure.point(), "not simulated: " + failure.fault().message());
        code = ExitCode.worse(code, failure.fault().refusal() ? ExitCode.REFUSED : ExitCode.FAILED);
      }
      if (results.interrupted()) {
        format.err().println("Interrupted: rows may be unfinished or missing.");
        code = ExitCode.FAILED;
      }
      return code;
    }
  }

  private StoredRun begin(Store store, Validator validator, Settings settings) {
    Map<String, String> options =
        Map.of(
            "method", String.join(",", methods),
            "against", Objects.toString(against, ""),
            "simulate", Boolean.toString(simulate));
    return store.begin("validate", validator.study(), settings, options);
  }

  private int report(List<Validator> validators, Settings settings, @Nullable Store store) {
    List<List<Validation>> byStudy = validators.stream().map(Validator::validations).toList();
    ValidationTables tables =
        new ValidationTables(byStudy.stream().flatMap(List::stream).toList(), tolerance);
    if (!tables.validations().isEmpty()) {
      tables.print(format.format, summary, format.out());
    }
    int code = tables.judge(messages) ? ExitCode.OK : ExitCode.NOT_OK;
    if (store != null) {
      for (int i = 0; i < validators.size(); i++) {
        if (!byStudy.get(i).isEmpty()) {
          new ValidationTables(byStudy.get(i), tolerance)
              .store(begin(store, validators.get(i), settings));
        }
      }
      store.commit();
    }
    return code;
  }
}
