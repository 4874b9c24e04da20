package org.ribsim.kernel.method.published.annealed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ribsim.kernel.method.published.tilted.CycleEntries;
import org.ribsim.kernel.method.published.tilted.CycleEntries.TrialResult;
import org.ribsim.kernel.model.burst.BurstNetwork;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;
import org.ribsim.kernel.sampling.Planning;

/**
 * One site's search for λ*, γ* and μ*. Each stage proposes trials that can run at once, and then
 * takes in their results: the start, one stage for each temperature, and a final between the best.
 *
 * <p>The objective is the logarithm of a rib's relative variance. The plain variance would reward
 * overbiasing, which shrinks a sample's mean and variance together.
 */
final class Annealing {
  static final List<String> COLUMNS =
      List.of(
          "node",
          "stage",
          "temperature",
          "arrival_rate",
          "cross_rate",
          "service_rate",
          "objective",
          "relative_variance",
          "runaway",
          "accepted");

  /** These four are the thesis's schedule. */
  private static final int TEMPERATURES = 20;

  private static final int CANDIDATES = 15;
  private static final double COOLING = 0.85;
  private static final double FIRST_ACCEPTANCE = 0.9;

  private static final int FINAL = TEMPERATURES;

  /** The last stage measures the start and the winner afresh, since a winner was also lucky. */
  static final int STAGES = FINAL + 2;

  /** A candidate's rates lie within this share of the current ones. */
  private static final double NEIGHBOURHOOD = 0.3;

  private static final int RIBS = 3000;
  private static final long EVENTS = 80_000;
  private static final int FINALISTS = 6;
  private static final int FINAL_EFFORT = 16;
  private static final int LEAST_HITS = 10;
  private static final int MOST_PUSHES = 30;

  /** The factors on the through, cross and service rates. */
  record RateFactors(double arrival, double cross, double service) {}

  private record Scored(RateFactors setting, double objective) {}

  private final CycleEntries entries;
  private final BurstNetwork network;
  private final StreamKey streams;
  private final RandomStream random;
  private final Planning planning;
  private final RateFactors start;
  private final List<Scored> visited = new ArrayList<>();
  private final List<double[]> trajectory = new ArrayList<>();
  private List<RateFactors> proposed = List.of();
  private RateFactors current;
  private double temperature;
  private double varianceRatio;

  /** Starts from the setting, pushed harder if that is needed to make losses frequent. */
  Annealing(BurstNetwork network, CycleEntries entries, RateFactors given, Planning planning) {
    this.entries = entries;
    this.planning = planning;
    this.network = network;
    streams = planning.stream("annealing").child(entries.cycle().index());
    random = streams.child("search").open();
    RateFactors setting = given;
    for (int push = 0; push < MOST_PUSHES; push++) {
      TrialResult trial = trial(setting, 1, streams.child("start").child(push)).run();

      planning.charge(trial.events());
      if (trial.hits() >= LEAST_HITS && !trial.runaway()) {
        break;
      }
      setting =
          new RateFactors(1.5 * setting.arrival(), 1.2 * setting.cross(), setting.service() / 1.2);
    }
    start = setting;
    current = setting;
  }

  /** The stage's trials. The current setting is among them, so a lucky value does not persist. */
  List<Parallel.Trial<TrialResult>> propose(int stage) {
    boolean last = stage >= FINAL;
    proposed = new ArrayList<>(List.of(last ? start : current));
    if (last) {
      proposed.add(current);
    }
    if (stage == FINAL) {
      visited.stream()
          .sorted(Comparator.comparingDouble(Scored::objective))
          .limit(FINALISTS)
          .forEach(scored -> proposed.add(scored.setting()));
    }
    while (!last && proposed.size() <= CANDIDATES) {
      proposed.add(
          new RateFactors(near(current.arrival()), near(current.cross()), near(current.service())));
    }
    List<Parallel.Trial<TrialResult>> trials = new ArrayList<>();
    for (RateFactors setting : proposed) {
      trials.add(
          trial(setting, last ? FINAL_EFFORT : 1, streams.child(stage).child(trials.size())));
    }
    return trials;
  }

  private double near(double factor) {
    return factor * (1 + NEIGHBOURHOOD * (2 * random.nextDouble() - 1));
  }

  private Parallel.Trial<TrialResult> trial(RateFactors setting, int effort, StreamKey stream) {
    CycleEntries site = entries;
    double[] factors = factors(setting);
    Deadline deadline = planning.deadline();
    return () -> site.trial(factors, effort * RIBS, effort * EVENTS, stream, deadline);
  }

  /**
   * Applies the acceptance rule to the stage's results in turn. The final stage is at 0 degrees.
   */
  void accept(int stage, List<TrialResult> trials) {
    trials.forEach(trial -> planning.charge(trial.events()));
    temperature = stage == 0 ? firstTemperature(trials) : stage < FINAL ? temperature * COOLING : 0;
    if (stage > FINAL) {
      log(stage, start, trials.get(0), false);
      log(stage, current, trials.get(1), true);
      varianceRatio =
          current.equals(start)
              ? 1
              : trials.get(1).relativeVariance() / trials.get(0).relativeVariance();
      return;
    }
    double value = Double.POSITIVE_INFINITY;

    for (int i = 0; i < trials.size(); i++) {
      TrialResult trial = trials.get(i);
      double objective = objective(trial);
      boolean accepted =
          i == 0
              || objective < value
              || random.nextDouble() < Math.exp((value - objective) / temperature);
      if (accepted) {
        current = proposed.get(i);
        value = objective;
      }
      visited.add(new Scored(proposed.get(i), objective));
      log(stage, proposed.get(i), trial, accepted);
    }
  }

  /** The lowest temperature at which nine in ten of the start's neighbours would be accepted. */
  private static double firstTemperature(List<TrialResult> trials) {
    double held = objective(trials.get(0));
    double[] rises =
        trials.stream()
            .skip(1)
            .mapToDouble(t -> Math.max(0, objective(t) - held))
            .filter(Double::isFinite)
            .toArray();
    return DoubleStream.iterate(0.05, t -> t / COOLING)
        .filter(
            t ->
                Arrays.stream(rises).map(rise -> Math.exp(-rise / t)).average().orElse(1)
                    >= FIRST_ACCEPTANCE)
        .findFirst()
        .orElseThrow();
  }

  /** Infinite for a runaway or a setting with too few losses to judge, so it is never accepted. */
  private static double objective(TrialResult trial) {
    return trial.runaway() || trial.hits() < LEAST_HITS
        ? Double.POSITIVE_INFINITY
        : Math.log1p(trial.relativeVariance());
  }

  private void log(int stage, RateFactors setting, TrialResult trial, boolean accepted) {
    trajectory.add(
        new double[] {
          entries.cycle().index() + 1,
          stage,
          temperature,
          setting.arrival() * network.arrivalRate(),
          setting.cross() * network.crossRate(),
          setting.service() * network.serviceRate(),
          Math.log1p(trial.relativeVariance()),
          trial.relativeVariance(),
          trial.runaway() ? 1 : 0,
          accepted ? 1 : 0
        });
  }

  /** Changes the rates of the link's nodes and the one before. The rest would add only noise. */
  private double[] factors(RateFactors setting) {
    double[] factors = entries.cycle().plainFactors();
    int link = entries.cycle().index();
    for (int node = Math.max(0, link - 1); node < Math.min(link + 2, network.nodes()); node++) {
      factors[2 * node + 1] = node == 0 ? setting.arrival() : setting.cross();
      factors[2 * node + 2] = setting.service();
    }
    return factors;
  }

  /** The factors of the setting that won the final. */
  double[] factors() {
    return factors(current);
  }

  /** The winner's relative variance over the start's, both from fresh ribs. */
  double varianceRatio() {
    return varianceRatio;
  }

  List<double[]> trajectory() {
    return trajectory;
  }
}
