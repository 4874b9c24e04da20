package org.ribsim.analysis.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.Factor;
import org.ribsim.analysis.optimize.search.LossTarget;
import org.ribsim.analysis.optimize.search.Options;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.analysis.result.Finding;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.queue.QueueNetwork;
import org.ribsim.kernel.model.queue.QueueNetwork.Queue;
import org.ribsim.kernel.model.queue.QueueNetwork.Source;

/** Problems to search, and their true values from the exact solvers. */
final class Problems {
  static final Options OPTIONS = new Options("auto", 0.02, Options.DEFAULT_FRESH, 0.95, 1);

  private Problems() {}

  static Problem of(
      List<Factor> factors,
      List<LossTarget> targets,
      Function<double[], Model> model,
      double... start) {
    return new Problem(
        factors,
        targets,
        values -> model.apply(values.values().stream().mapToDouble(Double::doubleValue).toArray()),
        new Choice(start));
  }

  static LossTarget limit(String name, double limit) {
    return new LossTarget(name, 0, limit);
  }

  static LossTarget penalty(String name, double cost) {
    return new LossTarget(name, cost, Double.POSITIVE_INFINITY);
  }

  /** The three servers of Hsu (2006, section 5.2), by their rates and then their capacities. */
  static QueueNetwork servers(double... x) {
    return new QueueNetwork(
        List.of(
            new Queue("q1", x[0], (int) x[3], 1),
            new Queue("q2", x[1], (int) x[4], 2),
            new Queue("q3", x[2], (int) x[5], QueueNetwork.EXIT)),
        List.of(new Source("requests", 200, 0), new Source("events", 100, 1)));
  }

  static Problem thesis(double requests, double events, double... start) {
    List<Factor> factors = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      factors.add(
          i < 3 ? new Factor("rate" + i, 50, 2000, 10, 0) : new Factor("room" + i, 1, 30, 1500, 1));
    }
    return of(
        factors,
        List.of(penalty("requests", requests), penalty("events", events)),
        Problems::servers,
        start);
  }

  static QueueNetwork oneQueue(double... x) {
    return new QueueNetwork(
        List.of(new Queue("q", x[0], (int) x[1], QueueNetwork.EXIT)),
        List.of(new Source("in", 10, 0)));
  }

  /** One link, with a call named after each demand that offers the load. */
  static LossNetwork link(double capacity, double load, int... demands) {
    return new LossNetwork(
        List.of(new Resource("link", (int) capacity, 0)),
        Arrays.stream(demands)
            .mapToObj(d -> new Call("d" + d, load, 1, List.of(Route.of(d, 0))))
            .toList());
  }

  static double[] truth(Problem problem, Choice choice) {
    Model model = problem.model(choice);
    List<Finding> findings = Solvers.exact(model);
    return Arrays.stream(problem.rows(model))
        .mapToDouble(row -> findings.get(row).estimate())
        .toArray();
  }

  static double trueCost(Problem problem, Choice choice) {
    return problem.cost(choice, truth(problem, choice));
  }

  static double trueRatio(Problem problem, Choice choice) {
    return problem.limitRatio(truth(problem, choice));
  }
}
