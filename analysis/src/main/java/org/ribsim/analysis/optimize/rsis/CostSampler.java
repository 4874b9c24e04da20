package org.ribsim.analysis.optimize.rsis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.Job;
import org.ribsim.analysis.optimize.search.Options;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.analysis.optimize.search.Search;
import org.ribsim.analysis.optimize.search.Visit;
import org.ribsim.analysis.selection.Selector;
import org.ribsim.kernel.method.trace.Trace;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.queue.QueueNetwork;

/** Estimates costs by simulation, afresh or with the m-out-of-k reuse of traces. */
public final class CostSampler {
  /** Below this share of its cycles, a reweighted trace's effective sample size has collapsed. */
  private static final double LEAST_EFFECTIVE_SHARE = 0.4;

  /** The most by which reweighting may raise the error above that of a fresh trace. */
  private static final double MOST_EXCESS = 2;

  /** Where penalties are most of the cost, a descent is usually far from its end. */
  private static final double DESCENT_SLACK = 5;

  private final Search search;
  private final Problem problem;
  private final TracePool pool;
  private final boolean reuses;
  private double expected;
  private double slack = 1;
  private final Set<Choice> traced = new HashSet<>();

  public CostSampler(Search search) {
    this.search = search;
    problem = search.problem();
    pool = new TracePool(search);
    reuses =
        search.options().fresh() != Options.ALL_FRESH
            && Selector.prefersTraces(search.options().method(), problem.model(problem.start()));
  }

  /**
   * Simulates each distinct choice on its own samples, as one step of the search.
   *
   * @param tolerance the standard error, as a share of the cost
   */
  public List<CostEstimate> fresh(String phase, List<Choice> choices, double tolerance) {
    search.begin(phase);
    Map<Choice, CostEstimate> costs = new HashMap<>();
    List<Choice> distinct = choices.stream().distinct().toList();
    simulate(distinct, tolerance, false, costs);
    return inOrder(distinct, costs);
  }

  /**
   * As {@link #fresh}, but only m of the k points of a design get new traces, which replace the
   * oldest. The rest reweight the nearest trace. A point is simulated all the same if no trace has
   * its capacities, or if the nearest is too far from its rates.
   */
  public List<CostEstimate> design(String phase, List<Choice> choices, double tolerance) {
    if (!reuses) {
      return fresh(phase, choices, tolerance);
    }
    search.begin(phase);
    List<Choice> distinct = choices.stream().distinct().toList();
    List<Choice> waiting = new ArrayList<>(distinct);
    // The first point is the centre, whose trace is near to most of the others.
    Collections.shuffle(
        waiting.subList(1, waiting.size()), new Random(search.stream("fresh").low()));
    Map<Choice, CostEstimate> costs = new HashMap<>();
    pool.keep(distinct.size());
    simulate(pioneers(waiting, tolerance), tolerance, true, costs);
    waiting.removeIf(choice -> costs.containsKey(choice) || reweight(choice, tolerance, costs));
    simulate(waiting, tolerance, true, costs);
    return inOrder(distinct, costs);
  }

  /** A point for each set of capacities that has no trace, and then others until there are m. */
  private List<Choice> pioneers(List<Choice> shuffled, double tolerance) {
    List<Choice> chosen = new ArrayList<>();
    Set<List<List<Integer>>> covered = new HashSet<>();
    for (Choice choice : shuffled) {
      QueueNetwork network = problem.model(choice).as(QueueNetwork.class);
      if (pool.nearest(network, tolerance).isEmpty() && covered.add(Trace.structure(network))) {
        chosen.add(choice);
      }
    }
    for (Choice choice : shuffled) {
      if (chosen.size() < search.options().fresh() && !chosen.contains(choice)) {
        chosen.add(choice);
      }
    }
    return chosen;
  }

  private boolean reweight(Choice choice, double tolerance, Map<Choice, CostEstimate> costs) {
    QueueNetwork network = problem.model(choice).as(QueueNetwork.class);
    Optional<TracePool.PooledTrace> nearest = pool.nearest(network, tolerance);
    if (nearest.isEmpty()) {
      return false;
    }
    String name = search.name(choice, nearest.get().request().name());
    double[] numbers = search.journal().get(name);
    if (numbers == null) {
      Trace.Reading reading = pool.trace(nearest.get()).read(network, weights(network));
      numbers = new double[] {0, reading.value(), reading.error(), reading.effectiveShare()};
      search.journal().put(name, numbers);
    }
    double usual =
        Math.max(
            accuracy(choice, tolerance).allowedError(numbers[1]),
            Objects.requireNonNull(search.journal().get(nearest.get().request().name()))[2]);
    boolean sound = numbers[3] >= LEAST_EFFECTIVE_SHARE && numbers[2] <= MOST_EXCESS * usual;
    if (sound) {
      costs.put(choice, visit(choice, numbers, Visit.Provenance.REUSED));
    }
    return sound;
  }

  private void simulate(
      List<Choice> choices, double tolerance, boolean pooled, Map<Choice, CostEstimate> costs) {
    double guess = expected;
    List<Search.JobRequest> requests = new ArrayList<>();
    for (Choice choice : choices) {
      String name = search.name(choice, "cost " + List.of(tolerance, slack, guess));
      requests.add(
          new Search.JobRequest(name, choice, () -> job(choice, tolerance, guess, pooled)));
    }
    List<Job.Yield> yields = search.run(requests);
    for (int i = 0; i < choices.size(); i++) {
      Choice choice = choices.get(i);
      Job.Yield found = yields.get(i);
      costs.put(choice, visit(choice, found.numbers(), Visit.Provenance.FRESH));
      boolean hasTrace = found.numbers()[3] == 1;
      if (hasTrace) {
        traced.add(choice);
      }
      if (pooled && hasTrace) {
        QueueNetwork network = problem.model(choice).as(QueueNetwork.class);
        pool.add(new TracePool.PooledTrace(requests.get(i), network, tolerance), found.trace());
      }
    }
  }

  /** Whether a design of rates around the choice would take all of its points from one trace. */
  boolean sharesOneTrace(Choice centre) {
    return reuses && search.options().fresh() == 1 && traced.contains(centre);
  }

  void forgetTraces() {
    pool.keep(0);
  }

  /** While descending, points whose cost is mostly penalty are sampled more coarsely. */
  void descending(boolean descending) {
    slack = descending ? DESCENT_SLACK : 1;
  }

  /** Moves the search to a point, whose penalty then sets the first effort at its neighbours. */
  void accept(CostEstimate cost) {
    search.accept(cost.choice());
    expected = cost.value() - problem.outlay(cost.choice());
  }

  private Job job(Choice choice, double tolerance, double guess, boolean pooled) {
    Model model = problem.model(choice);
    String method = search.options().method();
    return new PenaltyJob(
        model, weights(model), method, accuracy(choice, tolerance), guess, pooled);
  }

  private Accuracy accuracy(Choice choice, double tolerance) {
    return new Accuracy(tolerance, problem.outlay(choice) - problem.floor(), slack);
  }

  private double[] weights(Model model) {
    double[] weights = new double[model.rows().size()];
    int[] rows = problem.rows(model);
    for (int t = 0; t < rows.length; t++) {
      if (rows[t] != Problem.ABSENT) {
        weights[rows[t]] = problem.targets().get(t).penalty();
      }
    }
    return weights;
  }

  private CostEstimate visit(Choice choice, double[] numbers, Visit.Provenance source) {
    CostEstimate cost = new CostEstimate(choice, problem.outlay(choice) + numbers[1], numbers[2]);
    search.visit(choice, cost.value(), cost.error(), Double.NaN, source);
    return cost;
  }

  private static List<CostEstimate> inOrder(List<Choice> choices, Map<Choice, CostEstimate> costs) {
    return choices.stream().map(choice -> Objects.requireNonNull(costs.get(choice))).toList();
  }
}
