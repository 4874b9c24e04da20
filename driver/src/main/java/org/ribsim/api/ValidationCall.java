package org.ribsim.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.validation.Validation;
import org.ribsim.driver.output.Messages;
import org.ribsim.driver.solving.Solving;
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

/** The course of {@code validate}. */
final class ValidationCall {
  private final RunningCommand call;
  private final Simulation simulation;
  private final ValidationOptions.Fields options;
  private final Settings settings;
  private final Messages messages = new Messages();
  private final List<Validation> validations = new ArrayList<>();
  private boolean refused;

  ValidationCall(RunningCommand call, Simulation simulation, ValidationOptions options) {
    this.call = call;
    this.simulation = simulation;
    this.options = options.fields;
    settings = simulation.fields.settings.withMethod(null);
  }

  ValidationResult run() {
    Solving.checkApproximations(options.methods);
    Double tolerance = options.tolerance;
    if (tolerance != null && !(tolerance >= 0 && Double.isFinite(tolerance))) {
      throw new Refusal(
          "the tolerance is " + tolerance + "; give a relative error, such as 0.1 for 10%");
    }
    Inputs inputs = new Inputs(call, simulation);
    List<Study> studies = inputs.studies();
    if (studies.stream().map(Study::name).distinct().count() < studies.size()) {
      throw new Refusal(
          "two files have the same name, which is all that their rows show; rename one");
    }
    UserValues own = ownValues(studies);
    Solving solving = new Solving(inputs.targets, messages, inputs.charged(settings).timeLeft());
    call.keeping(validations, simulation, () -> validate(studies, solving, own));
    if (refused || solving.refused()) {
      if (validations.isEmpty()) {
        throw new Refusal(String.join("\n", messages.lines()));
      }
      call.worsen(Outcome.REFUSED);
    }
    ValidationTables tables = new ValidationTables(validations, tolerance);
    call.worsen(tables.judge(messages) ? Outcome.OK : Outcome.NOT_OK);
    call.remark(messages.lines());
    Result.Content summary =
        call.content(tables.groups(), (format, out) -> tables.print(format, true, out));
    return new ValidationResult(
        call.finish(
            call.reworded(tables.rows()), (format, out) -> tables.print(format, false, out)),
        summary);
  }

  private @Nullable UserValues ownValues(List<Study> studies) {
    if (options.against == null) {
      return null;
    }
    UserValues own = new UserValues(options.against, studies);
    for (String name : own.otherScenarios()) {
      messages.add(name, "", "not given, so its lines in " + options.against + " are not checked");
    }
    return own;
  }

  private void validate(List<Study> studies, Solving solving, @Nullable UserValues own) {
    try (Store store = call.store(simulation)) {
      List<Validator> validators =
          studies.stream().map(each -> new Validator(each, solving, options.methods, own)).toList();
      if (!options.simulate) {
        validators.forEach(Validator::solveExactly);
      }
      RunningCommand.checkInterrupt();
      simulateTheRest(validators, store);
      List<List<Validation>> byStudy = validators.stream().map(Validator::validations).toList();
      byStudy.forEach(validations::addAll);
      if (store != null) {
        for (int i = 0; i < validators.size(); i++) {
          if (!byStudy.get(i).isEmpty()) {
            new ValidationTables(byStudy.get(i), options.tolerance)
                .store(begin(store, validators.get(i)));
          }
        }
        store.commit();
      }
    }
  }

  private void simulateTheRest(List<Validator> validators, @Nullable Store store) {
    List<Study> open = new ArrayList<>();
    for (Validator validator : validators) {
      Study study = validator.toSimulate();
      if (!study.points().isEmpty()) {
        open.add(study);
        if (store != null) {
          begin(store, validator);
        }
      }
    }
    if (open.isEmpty()) {
      return;
    }
    Workload workload;
    try {
      workload = new Workload(open, settings);
    } catch (Refusal everyPoint) {
      messages.add("Nothing could be simulated", "", Objects.toString(everyPoint.getMessage()));
      refused = true;
      return;
    }
    Results results = new Runner(call.cluster(), call).run(workload, store);
    validators.forEach(validator -> validator.accept(results.points()));
    for (Results.FailedPoint failure :
        Stream.concat(workload.refused().stream(), results.failures().stream()).toList()) {
      messages.add(
          failure.scenario(), failure.point(), "not simulated: " + failure.fault().message());
      call.worsen(failure.fault().refusal() ? Outcome.REFUSED : Outcome.FAILED);
    }
    if (results.interrupted()) {
      call.interrupted(simulation);
    }
  }

  private StoredRun begin(Store store, Validator validator) {
    Map<String, String> flags =
        Map.of(
            "method", String.join(",", options.methods),
            "against", Objects.toString(options.against, ""),
            "simulate", Boolean.toString(options.simulate));
    return store.begin("validate", validator.study(), settings, flags);
  }
}
