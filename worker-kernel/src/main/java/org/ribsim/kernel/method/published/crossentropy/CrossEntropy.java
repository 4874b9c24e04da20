package org.ribsim.kernel.method.published.crossentropy;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ribsim.kernel.engine.Sites;
import org.ribsim.kernel.engine.WeightMoments;
import org.ribsim.kernel.method.published.tilted.CycleEntries;
import org.ribsim.kernel.method.published.tilted.SplitThresholds;
import org.ribsim.kernel.method.published.tilted.TiltedMethod;
import org.ribsim.kernel.method.published.tilted.TiltedRib;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.TuningTable;

/**
 * Factors tuned by the multilevel cross-entropy method (de Boer, Kroese and Rubinstein 2004).
 *
 * <p>Each iteration finds the distance that the best tenth of the ribs reach. A group's new factor
 * is
 *
 * <pre>f = Σ L·N / Σ L·∫ rate dt,</pre>
 *
 * <p>over the ribs that get there, with L a rib's likelihood ratio and N its moves in the group:
 * the maximum-likelihood fit to the paths conditioned on getting there.
 */
public final class CrossEntropy extends TiltedMethod {
  private static final int MOST_ITERATIONS = 40;
  private static final int ITERATIONS_AT_THE_LOSSES = 5;
  private static final int RIBS = 10_000;
  private static final long EVENTS_PER_PASS = 600_000;
  private static final double ELITE = 0.1;

  /** Imagined moves at a group's old factor, which keep a seldom seen group from being set to 0. */
  private static final double PRIOR_MOVES = 2;

  private static final List<String> COLUMNS =
      List.of("site", "iteration", "distance", "effective_ribs");

  public CrossEntropy() {
    super("cross-entropy", Sites.class);
  }

  @Override
  protected List<double[]> factors(Model model, List<CycleEntries> sites, Planning planning) {
    List<double[]> factors = new ArrayList<>();
    sites.forEach(site -> factors.add(site.cycle().plainFactors()));
    int[] distance = new int[sites.size()];
    Arrays.fill(distance, Integer.MAX_VALUE);
    int[] atTheLosses = new int[sites.size()];
    List<double[]> trajectory = new ArrayList<>();
    Deadline deadline = planning.deadline();
    for (int iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
      List<Integer> open = new ArrayList<>();
      List<Parallel.Trial<Refit>> trials = new ArrayList<>();
      for (int s = 0; s < sites.size(); s++) {
        if (atTheLosses[s] < ITERATIONS_AT_THE_LOSSES) {
          CycleEntries site = sites.get(s);
          double[] current = factors.get(s);
          int reached = distance[s];
          StreamKey stream = planning.stream("tuning").child(site.cycle().index()).child(iteration);
          open.add(s);
          trials.add(() -> iterate(site, current, reached, stream, deadline));
        }
      }
      if (open.isEmpty()) {
        break;
      }
      List<Refit> results = planning.run(trials);
      for (int i = 0; i < open.size(); i++) {
        int s = open.get(i);
        Refit fit = results.get(i);
        planning.charge(fit.events());
        factors.set(s, fit.factors());
        distance[s] = fit.distance();
        atTheLosses[s] += fit.distance() == 0 ? 1 : 0;
        double site = sites.get(s).cycle().index() + 1;
        trajectory.add(new double[] {site, iteration, fit.distance(), fit.effectiveRibs()});
      }
    }
    long unfinished = Arrays.stream(distance).filter(left -> left > 0).count();
    if (unfinished > 0) {
      planning.note(
          "cross-entropy did not reach the losses at %d of %d sites; use --method guided"
              .formatted(unfinished, sites.size()));
    }
    planning.record(new TuningTable("cross-entropy", COLUMNS, trajectory));
    return factors;
  }

  private record Refit(int distance, double effectiveRibs, long events, double[] factors)
      implements Serializable {}

  private static Refit iterate(
      CycleEntries site, double[] factors, int reached, StreamKey stream, Deadline deadline) {
    TiltedRib rib =
        new TiltedRib(site.cycle(), factors, SplitThresholds.NONE, stream.open(), deadline);
    int distance = reached == 0 ? 0 : nextDistance(site, rib, reached);
    WeightMoments weights = new WeightMoments();
    double[] moves = new double[factors.length];
    double[] exposure = new double[factors.length];
    long end = rib.steps() + EVENTS_PER_PASS;
    for (int done = 0; done < RIBS && rib.steps() < end; done++) {
      if (rib.climb(site.state(done), distance)) {
        weights.accept(rib.weight.log());
        double share = Math.exp(rib.weight.log() - weights.logSum());
        for (int group = 0; group < factors.length; group++) {
          moves[group] += share * (rib.moves[group] - moves[group]);
          exposure[group] += share * (rib.exposure[group] - exposure[group]);
        }
      }
    }
    double ribs = weights.effectiveCount();
    double[] fitted = new double[factors.length];
    Arrays.setAll(
        fitted,
        g -> (ribs * moves[g] + PRIOR_MOVES) / (ribs * exposure[g] + PRIOR_MOVES / factors[g]));
    return new Refit(ribs > 0 ? distance : reached, ribs, rib.steps(), fitted);
  }

  /** The elite's distance, or one nearer than before if enough ribs still get there. */
  private static int nextDistance(CycleEntries site, TiltedRib rib, int reached) {
    int[] nearest = new int[RIBS];
    int done = 0;
    for (; done < RIBS && rib.steps() < EVENTS_PER_PASS / 2; done++) {
      rib.climb(site.state(done), 0);
      nearest[done] = rib.nearest;
    }
    Arrays.sort(nearest, 0, done);
    int elite = nearest[(int) (ELITE * done)];
    int few = nearest[Math.min(20, (int) (ELITE * done))];
    return Math.min(reached, Math.max(few, Math.min(elite, reached - 1)));
  }
}
