package org.ribsim.kernel.method.surge.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ribsim.kernel.method.surge.rib.CellCounts;
import org.ribsim.kernel.method.surge.rib.RowScorer;
import org.ribsim.kernel.method.surge.rib.SurgeRib;
import org.ribsim.kernel.method.surge.rib.TiltMixture;
import org.ribsim.kernel.model.traffic.CallBackbone;
import org.ribsim.kernel.numerics.LogSum;
import org.ribsim.kernel.sampling.Deadline;

/** One batch of ribs from a mixture, with what the E step needs of those that scored. */
final class RibBatch {
  /** A tilt with less of the responsibility for a rib does not learn from it. */
  private static final double LEAST_RESPONSIBILITY = 0.01;

  /**
   * A rib that scored, with the logarithm of its score times its weight, and its likeliest tilt.
   */
  record Hit(CellCounts counts, double log, int nearest) {}

  /** A hit, and one tilt's share of the mixture's density there. */
  record Credit(Hit hit, double responsibility) {}

  final int ribs;
  final List<Hit> hits = new ArrayList<>();

  /** By tilt. */
  final List<List<Credit>> credits = new ArrayList<>();

  final int[] drawn;
  final int[] scored;
  final long events;

  RibBatch(
      TiltMixture mixture, RowScorer scorer, CallBackbone backbone, int ribs, Deadline deadline) {
    this.ribs = ribs;
    drawn = new int[mixture.size()];
    scored = new int[mixture.size()];
    Arrays.stream(drawn).forEach(tilt -> credits.add(new ArrayList<>()));
    SurgeRib rib = new SurgeRib(mixture, backbone);
    double[] scores = new double[scorer.rows()];
    for (int done = 0; done < ribs; done++) {
      deadline.check();
      int tilt = rib.run();
      drawn[tilt]++;
      if (rib.intensity() > 0 && scorer.score(rib.end(), backbone.arrivals().random(), scores)) {
        scored[tilt]++;
        add(rib, scores[0] * rib.intensity());
      }
    }
    events = rib.events();
  }

  private void add(SurgeRib rib, double score) {
    CellCounts counts = rib.count();
    double[] densities = rib.logDensities(counts);
    double logDensity = LogSum.of(densities);
    int nearest = 0;
    for (int tilt = 1; tilt < densities.length; tilt++) {
      nearest = densities[tilt] > densities[nearest] ? tilt : nearest;
    }
    Hit hit = new Hit(counts, Math.log(score) - logDensity, nearest);
    hits.add(hit);
    double least = logDensity + Math.log(LEAST_RESPONSIBILITY);
    for (int tilt = 0; tilt < densities.length; tilt++) {
      if (densities[tilt] > least) {
        credits.get(tilt).add(new Credit(hit, Math.exp(densities[tilt] - logDensity)));
      }
    }
  }

  /** The logarithm of the batch's estimate. */
  double logEstimate() {
    return LogSum.of(hits.stream().mapToDouble(Hit::log).toArray()) - Math.log(ribs);
  }

  /** The logarithm of a tilt's part of the mean of the weighted scores' power. */
  double logMoment(int tilt, int power) {
    double[] logs =
        credits.get(tilt).stream()
            .mapToDouble(c -> power * c.hit().log() + Math.log(c.responsibility()))
            .toArray();
    return LogSum.of(logs) - Math.log(ribs);
  }

  /** The hits that each cause at least a share of the second moment. */
  List<Hit> outstanding(double share) {
    double least =
        LogSum.of(hits.stream().mapToDouble(hit -> 2 * hit.log()).toArray()) + Math.log(share);
    return hits.stream().filter(hit -> 2 * hit.log() >= least).toList();
  }

  /** Kish's effective number of ribs. */
  double effectiveRibs() {
    double squares = LogSum.of(hits.stream().mapToDouble(hit -> 2 * hit.log()).toArray());
    return hits.isEmpty() ? 0 : Math.exp(2 * (logEstimate() + Math.log(ribs)) - squares);
  }
}
