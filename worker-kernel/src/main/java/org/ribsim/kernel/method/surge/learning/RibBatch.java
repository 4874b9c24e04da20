package org.ribsim.kernel.method.surge.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.method.surge.rib.CellCounts;
import org.ribsim.kernel.method.surge.rib.RowScorer;
import org.ribsim.kernel.method.surge.rib.SurgeRib;
import org.ribsim.kernel.method.surge.rib.TiltMixture;
import org.ribsim.kernel.model.traffic.CallBackbone;
import org.ribsim.kernel.numerics.LogSum;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/**
 * One batch of ribs from a mixture, with what the E step needs of those that scored. A rib's score
 * for a row counts relative to the row's estimate, so that rare rows matter as much as common ones.
 */
final class RibBatch {
  /** A tilt with less of the responsibility for a rib does not learn from it. */
  private static final double LEAST_RESPONSIBILITY = 0.01;

  /** A rib that scored. One of its ends, drawn by weight, stands for all. */
  static final class Hit {
    final CellCounts counts;
    final int likeliestTilt;

    /** By row: its weighted score. Once the batch has ended, that is a share of the row's sum. */
    private final double[] scores;

    private final double logScale;

    /** The logarithm of its weight in a fit. */
    double log;

    private Hit(CellCounts counts, int likeliestTilt, double[] scores, double logScale) {
      this.counts = counts;
      this.likeliestTilt = likeliestTilt;
      this.scores = scores;
      this.logScale = logScale;
    }
  }

  /** A hit, and one tilt's share of the mixture's density there. */
  record Credit(Hit hit, double responsibility) {}

  final int ribs;
  private final List<Hit> hits = new ArrayList<>();

  /** By tilt. */
  final List<List<Credit>> credits = new ArrayList<>();

  final int[] drawn;
  final int[] scored;

  /** By tilt: the sum over its ribs of the share of their ends that scored. */
  final double[] scoredEnds;

  final long events;

  /** By row: the logarithm of the estimate, and Kish's effective number of ribs. */
  final double[] logEstimates;

  final double[] effective;

  /** By row: the ribs that scored. */
  final int[] rowHits;

  RibBatch(TiltMixture mixture, CallBackbone backbone, int ribs, Deadline deadline) {
    RowScorer scorer = mixture.scorer();
    this.ribs = ribs;
    drawn = new int[mixture.size()];
    scored = new int[mixture.size()];
    scoredEnds = new double[mixture.size()];
    Arrays.stream(drawn).forEach(tilt -> credits.add(new ArrayList<>()));
    SurgeRib rib = new SurgeRib(mixture, backbone);
    for (int done = 0; done < ribs; done++) {
      deadline.check();
      BranchSum sum = new BranchSum(rib, backbone.arrivals().random());
      int tilt = rib.run(sum);
      drawn[tilt]++;
      if (sum.counts != null) {
        scored[tilt]++;
        scoredEnds[tilt] += (double) sum.ends / rib.ends();
        add(sum, sum.counts);
      }
    }
    events = rib.events();
    logEstimates = new double[scorer.rows()];
    effective = new double[scorer.rows()];
    rowHits = new int[scorer.rows()];
    IntStream.range(0, scorer.rows()).forEach(this::normalise);
    for (Hit hit : hits) {
      // Weights that are inverse to the rows' variances leave the fit most effective ribs.
      double sum = Double.MIN_NORMAL;
      for (int row = 0; row < effective.length; row++) {
        sum += effective[row] * hit.scores[row];
      }
      hit.log = Math.log(sum);
    }
  }

  /** Adds up the ends of one rib, and keeps one of them by reservoir sampling. */
  private static final class BranchSum implements SurgeRib.Observer {
    private final SurgeRib rib;
    private final RandomStream random;
    private double[] scores = new double[0];
    private double[] logDensities = scores;
    private @Nullable CellCounts counts;
    private double logScale;
    private double total;
    private int ends;

    BranchSum(SurgeRib rib, RandomStream random) {
      this.rib = rib;
      this.random = random;
    }

    @Override
    public void hit(double[] refused, double logWeight) {
      if (counts == null) {
        scores = new double[refused.length];
        logScale = logWeight;
      }
      double weight = Math.exp(Math.min(600, logWeight - logScale));
      ends++;
      double before = total;
      for (int row = 0; row < scores.length; row++) {
        scores[row] += weight * refused[row];
        total += weight * refused[row];
      }
      if (random.nextDouble() * total >= before) {
        counts = rib.counts();
        logDensities = rib.logDensities().clone();
      }
    }
  }

  private void add(BranchSum sum, CellCounts counts) {
    double[] densities = sum.logDensities;
    int likeliest = 0;
    for (int tilt = 1; tilt < densities.length; tilt++) {
      likeliest = densities[tilt] > densities[likeliest] ? tilt : likeliest;
    }
    Hit hit = new Hit(counts, likeliest, sum.scores, sum.logScale);
    hits.add(hit);
    double logDensity = LogSum.of(densities);
    double least = logDensity + Math.log(LEAST_RESPONSIBILITY);
    for (int tilt = 0; tilt < densities.length; tilt++) {
      if (densities[tilt] > least) {
        credits.get(tilt).add(new Credit(hit, Math.exp(densities[tilt] - logDensity)));
      }
    }
  }

  private void normalise(int row) {
    List<Hit> own = hits.stream().filter(hit -> hit.scores[row] > 0).toList();
    double[] logs = own.stream().mapToDouble(h -> h.logScale + Math.log(h.scores[row])).toArray();
    double logSum = LogSum.of(logs);
    double squares = 0;
    for (int i = 0; i < logs.length; i++) {
      double share = Math.exp(logs[i] - logSum);
      own.get(i).scores[row] = share;
      squares += share * share;
    }
    logEstimates[row] = logSum - Math.log(ribs);
    rowHits[row] = own.size();
    effective[row] = own.isEmpty() ? 0 : 1 / squares;
  }

  boolean hasHits() {
    return !hits.isEmpty();
  }

  /**
   * The largest part that a tilt has of any row, with the scores raised to a power: its share of
   * the estimate for 1, and of the relative variance for 2.
   */
  double moment(int tilt, int power) {
    double[] sums = new double[effective.length];
    for (Credit credit : credits.get(tilt)) {
      double[] scores = credit.hit().scores;
      for (int row = 0; row < sums.length; row++) {
        sums[row] +=
            credit.responsibility() * (power == 1 ? scores[row] : scores[row] * scores[row]);
      }
    }
    return Arrays.stream(sums).max().orElse(0);
  }

  /**
   * The hits that cause a share of some row's second moment, and are so many times the typical
   * score of its other hits, the largest first. The typical score is Σ x² / Σ x.
   */
  List<Hit> outstanding(double share, double times, int leastHits) {
    Map<Hit, Double> found = new LinkedHashMap<>();
    for (int row = 0; row < effective.length; row++) {
      List<Hit> large = new ArrayList<>();
      int count = 0;
      double sum = 0;
      double squares = 0;
      for (Hit hit : hits) {
        double score = hit.scores[row];
        if (score > 0 && score * score * effective[row] >= share) {
          large.add(hit);
        } else if (score > 0) {
          count++;
          sum += score;
          squares += score * score;
        }
      }
      for (Hit hit : count < leastHits ? List.<Hit>of() : large) {
        found.merge(hit, hit.scores[row] * sum / Math.max(squares, Double.MIN_NORMAL), Math::max);
      }
    }
    return found.entrySet().stream()
        .filter(entry -> entry.getValue() >= times)
        .sorted(Map.Entry.<Hit, Double>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The effective ribs of the median row. */
  double effectiveRibs() {
    return Arrays.stream(effective).sorted().toArray()[effective.length / 2];
  }
}
