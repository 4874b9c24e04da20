package org.ribsim.api;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ribsim.analysis.optimize.Strategy;
import org.ribsim.driver.optimize.AnswerFile;
import org.ribsim.driver.optimize.Optimizer;
import org.ribsim.driver.optimize.Optimum;
import org.ribsim.driver.optimize.Printout;
import org.ribsim.driver.optimize.Task;
import org.ribsim.driver.scenario.Scenario;
import org.ribsim.driver.spark.Cluster;
import org.ribsim.driver.store.Store;
import org.ribsim.driver.study.Settings;
import org.ribsim.kernel.Methods;
import org.ribsim.kernel.model.Refusal;

/** The course of {@code optimize}. */
final class OptimizationCall {
  private static final double HIGHEST_CONFIDENCE = 0.999999;

  private OptimizationCall() {}

  static OptimizationResult run(
      RunningCommand call, Simulation simulation, OptimizationOptions given) {
    OptimizationOptions.Fields options = given.fields;
    check(options);
    Settings asked = simulation.fields.settings;
    Optional<Strategy> named = strategy(asked);
    Settings settings = named.isPresent() ? asked.withMethod(null) : asked;
    Inputs inputs = Inputs.single("optimize", call, simulation);
    Scenario scenario = inputs.scenarios.get(0);
    Task task = inputs.task();
    Strategy strategy = named.orElse(Strategy.suiting(task.problem()));
    Optimizer optimizer =
        new Optimizer(task, strategy, inputs.charged(settings), options.fresh, options.confidence);
    AnswerFile file = options.write == null ? null : new AnswerFile(options.write);
    if (file != null) {
      file.check(simulation.fields.files);
    }
    String about = scenario.name() + ": ";
    inputs.warnOfUnusedPlugins();
    if (strategy == Strategy.RS_IS && !task.problem().hasPenalties()) {
      call.warn(about + "without penalties there is no surface to fit, so only the limits decide");
    }
    if (!scenario.points(List.of()).values(0).isEmpty()) {
      call.warn(about + "optimize leaves the sweep aside; choose values with --set");
    }
    Cluster cluster = call.cluster();
    Optimum optimum;
    try (Store store = call.store(simulation)) {
      optimum = optimizer.run(cluster, call, store);
    }
    Printout printout = new Printout(task.problem(), optimum);
    call.remark(printout.messages());
    call.worsen(optimum.isOk() ? Outcome.OK : Outcome.NOT_OK);
    if (file != null) {
      call.keeping(
          List.of(optimum),
          simulation,
          () -> {
            if (!file.write(task, optimum)) {
              call.remark(
                  List.of(
                      about + file.path() + " was not written, since no choice meets the limits"));
            }
          });
    }
    return new OptimizationResult(
        call.finish(call.reworded(printout.rows()), printout::print), printout);
  }

  /** The search that the method names, if it does not name a way to simulate. */
  private static Optional<Strategy> strategy(Settings settings) {
    String method = settings.method();
    Optional<Strategy> named =
        Arrays.stream(Strategy.values()).filter(each -> each.label().equals(method)).findFirst();
    if (named.isEmpty() && method != null && !Methods.names().contains(method)) {
      throw new Refusal(
          "optimize has no method '%s'; use rs-is, limits, or one of %s"
              .formatted(method, String.join(", ", Methods.names())));
    }
    return named;
  }

  private static void check(OptimizationOptions.Fields options) {
    if (options.fresh < 1) {
      throw new Refusal("--fresh is " + options.fresh + "; give a whole number from 1");
    }
    if (!(options.confidence >= 0.5 && options.confidence <= HIGHEST_CONFIDENCE)) {
      throw new Refusal(
          "--confidence is %s; give a probability from 0.5 to %s, such as 0.99"
              .formatted(options.confidence, HIGHEST_CONFIDENCE));
    }
  }
}
