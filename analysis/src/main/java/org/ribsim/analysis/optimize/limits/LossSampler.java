package org.ribsim.analysis.optimize.limits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ribsim.analysis.optimize.search.Choice;
import org.ribsim.analysis.optimize.search.Job;
import org.ribsim.analysis.optimize.search.Problem;
import org.ribsim.analysis.optimize.search.Search;
import org.ribsim.analysis.optimize.search.Visit;
import org.ribsim.kernel.model.Model;

/** Simulates targets. It also stands in for the approximation of a model that has none. */
final class LossSampler implements LossForecast {
  private static final double ROUGH = 0.05;

  /** A longer simulation is cut into replicas, to spread over the cluster and to be resumable. */
  private static final double REPLICA_EVENTS = 2e7;

  private static final int MOST_REPLICAS = 1024;

  /** Many targets are shared among at least so many jobs, however many cores there are. */
  private static final int LEAST_JOBS = 4;

  /** A simulation of many targets is dear beyond so many events, at a precision of 2%. */
  private static final double DEAR_EVENTS = 5e8;

  /** Some targets at a choice, to a precision, which is expected to take so many events. */
  record Query(Choice choice, int[] targets, double precision, double events) {}

  /**
   * For every target of the problem, its estimate and relative error; NaN if it was not asked for.
   * The error alone is NaN if the estimate cannot be trusted.
   */
  record Sample(double[] estimates, double[] errors, double events) {}

  private final Search search;
  private final Problem problem;
  private final Map<Choice, double[]> rough = new HashMap<>();
  private boolean dear;

  LossSampler(Search search) {
    this.search = search;
    problem = search.problem();
  }

  @Override
  public List<double[]> at(List<Choice> choices) {
    List<Query> queries =
        choices.stream()
            .distinct()
            .filter(choice -> !rough.containsKey(choice))
            .map(choice -> everything(choice, ROUGH))
            .toList();
    Iterator<Sample> samples = run("explore", queries).iterator();
    queries.forEach(query -> rough.put(query.choice(), samples.next().estimates()));
    return choices.stream().map(choice -> Objects.requireNonNull(rough.get(choice))).toList();
  }

  /**
   * Whether even a rough look at many targets has taken so long that the search must make do with a
   * few rough ones. With many factors, the wider margin that this needs costs little.
   */
  boolean isDear() {
    return dear;
  }

  Query everything(Choice choice, double precision) {
    return new Query(choice, IntStream.range(0, problem.targets().size()).toArray(), precision, 0);
  }

  /** Answers the queries on new samples, as one step of the search. */
  List<Sample> run(String phase, List<Query> queries) {
    if (queries.isEmpty()) {
      return List.of();
    }
    search.begin(phase);
    List<Search.JobRequest> requests = new ArrayList<>();
    for (Query query : queries) {
      parts(query).forEach(part -> requests.addAll(requests(part)));
    }
    Iterator<Job.Yield> yields = search.run(requests).iterator();
    List<Sample> samples = new ArrayList<>();
    for (Query query : queries) {
      double[] estimates = new double[problem.targets().size()];
      Arrays.fill(estimates, Double.NaN);
      double[] errors = estimates.clone();
      double events = 0;
      for (Query part : parts(query)) {
        List<double[]> replicas = new ArrayList<>();
        while (replicas.size() < replicas(part)) {
          replicas.add(yields.next().numbers());
        }
        average(part.targets(), replicas, estimates, errors);
        events += replicas.stream().mapToDouble(numbers -> numbers[0]).sum();
      }
      Sample sample = new Sample(estimates, errors, events);
      samples.add(sample);
      dear |=
          !problem.hasFewFactors()
              && !problem.hasFewTargets()
              && query.precision() > ROUGH
              && events > DEAR_EVENTS * Math.pow(0.02 / search.options().precision(), 2);
      visit(query.choice(), sample);
    }
    return samples;
  }

  /** The query as smaller ones, whose targets have one failure and so one model. */
  private List<Query> parts(Query query) {
    Map<String, List<Integer>> byFailure = new LinkedHashMap<>();
    for (int target : query.targets()) {
      String failure = problem.targets().get(target).failure();
      byFailure.computeIfAbsent(failure, absent -> new ArrayList<>()).add(target);
    }
    int all = query.targets().length;
    double largest = Math.max(Problem.FEW_TARGETS, Math.ceil((double) all / LEAST_JOBS));
    List<Query> parts = new ArrayList<>();
    for (List<Integer> targets : byFailure.values()) {
      int count = (int) Math.ceil(targets.size() / largest);
      for (int i = 0; i < count; i++) {
        int[] some =
            targets.subList(i * targets.size() / count, (i + 1) * targets.size() / count).stream()
                .mapToInt(target -> target)
                .toArray();
        parts.add(
            new Query(query.choice(), some, query.precision(), query.events() * some.length / all));
      }
    }
    return parts;
  }

  private List<Search.JobRequest> requests(Query part) {
    double precision = part.precision() * Math.sqrt(replicas(part));
    List<Search.JobRequest> requests = new ArrayList<>();
    for (int replica = 0; replica < replicas(part); replica++) {
      String detail = Arrays.toString(part.targets()) + precision + " " + replica;
      String name = search.name(part.choice(), detail);
      requests.add(new Search.JobRequest(name, part.choice(), () -> job(part, precision)));
    }
    return requests;
  }

  /** No replica is coarser than {@link #ROUGH}, where stopping on the error would bias it. */
  private static int replicas(Query query) {
    double most = Math.min(MOST_REPLICAS, Math.pow(ROUGH / query.precision(), 2));
    return (int) Math.max(1, Math.min(most, Math.ceil(query.events() / REPLICA_EVENTS)));
  }

  private Job job(Query part, double precision) {
    Model model = problem.model(part.choice(), problem.targets().get(part.targets()[0]).failure());
    int[] rows = problem.rows(model);
    int[] asked = IntStream.of(part.targets()).map(target -> rows[target]).toArray();
    double[] negligible = IntStream.of(part.targets()).mapToDouble(problem::negligible).toArray();
    return new LossJob(model, asked, negligible, search.options().method(), precision);
  }

  private static void average(
      int[] targets, List<double[]> replicas, double[] estimates, double[] errors) {
    for (int i = 0; i < targets.length; i++) {
      int at = 1 + 2 * i;
      double sum = replicas.stream().mapToDouble(numbers -> numbers[at]).sum();
      double variance =
          replicas.stream()
              .mapToDouble(
                  numbers -> Math.pow(numbers[at + 1] * (sum > 0 ? numbers[at] / sum : 0), 2))
              .sum();
      estimates[targets[i]] = sum / replicas.size();
      errors[targets[i]] = Math.sqrt(variance);
    }
  }

  private void visit(Choice choice, Sample sample) {
    double error = 0;
    for (int t = 0; t < problem.targets().size(); t++) {
      double penalty = problem.targets().get(t).penalty();
      error += penalty > 0 ? penalty * sample.estimates()[t] * sample.errors()[t] : 0;
    }
    double cost = problem.cost(choice, sample.estimates());
    search.visit(
        choice, cost, error, problem.limitRatio(sample.estimates()), Visit.Provenance.FRESH);
  }
}
