package org.ribsim.kernel.method.verification;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ribsim.kernel.engine.WeightMoments;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Parallel;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/** The blocks of a {@link SecondOpinion}'s method so far, and its estimates by row. */
final class PeerRun {
  private static final int GROUPS = 32;
  private static final double LEAST_EFFECTIVE_SAMPLES = 50;

  /**
   * A logarithm with its relative error, which is infinite if the samples give no sound estimate.
   *
   * @param doubted whether the method itself fears that it is too low
   */
  record Estimate(double log, double error, boolean doubted) implements Serializable {
    static final Estimate NONE = new Estimate(0, Double.POSITIVE_INFINITY, true);
  }

  private final Planning planning;
  private final BitSet wanted = new BitSet();
  private final StreamKey streams;
  private final Sampler sampler;
  private final BlockSums[] groups = new BlockSums[GROUPS];
  private Estimate[] estimates = {};
  private int stage;
  private long events;

  /** Plans the method for the wanted rows. All its work is charged to the given planning. */
  PeerRun(Method method, Model model, Planning planning) {
    this.planning = planning;
    streams = planning.stream("second opinion");
    IntStream.range(0, model.rows().size()).filter(planning::wants).forEach(wanted::set);
    Planning own =
        new Planning(streams, wanted, planning.precision(), Parallel.SERIAL, planning.deadline());
    try {
      sampler = method.plan(model, own);
    } finally {
      planning.charge(own.events());
    }
    Arrays.setAll(groups, group -> new BlockSums(sampler.layout()));
  }

  Estimate[] estimates() {
    return estimates;
  }

  /** The events in its blocks. */
  long events() {
    return events;
  }

  /** Whether another doubling would take it past so many events. */
  boolean exhausts(long most) {
    return 2 * events > most || stage >= Integer.SIZE - 2;
  }

  /** Whether each of the rows that is sampled at all has at most this relative error. */
  boolean reaches(double error) {
    return sampler.layout().terms().stream()
        .mapToInt(Layout.Term::row)
        .filter(wanted::get)
        .allMatch(row -> stage > 0 && estimates[row].error() <= error && !estimates[row].doubted());
  }

  /** Doubles the effort on the rows whose relative error is above the given one. */
  void redouble(double enough) {
    int[] effort = new int[sampler.layout().strata()];
    for (Layout.Term term : sampler.layout().terms()) {
      if (stage == 0 || estimates[term.row()].error() > enough || estimates[term.row()].doubted()) {
        effort[term.stratum()] = 1 << Math.max(0, stage - 1);
      }
    }
    for (int group = 0; group < GROUPS; group++) {
      planning.deadline().check();
      Block block = new Block(streams.child(stage).child(group), 2 * group, effort);
      BlockSums sums = sampler.run(block, planning.deadline());
      long simulated = Arrays.stream(sums.events).sum();
      events += simulated;
      planning.charge(simulated);
      groups[group].merge(sums);
    }
    stage++;
    estimates = summarise();
  }

  private Estimate[] summarise() {
    List<Layout.Term> terms = sampler.layout().terms();
    List<List<Integer>> byRow = new ArrayList<>();
    for (int term = 0; term < terms.size(); term++) {
      while (byRow.size() <= terms.get(term).row()) {
        byRow.add(new ArrayList<>());
      }
      byRow.get(terms.get(term).row()).add(term);
    }
    BlockSums all = new BlockSums(sampler.layout());
    Arrays.stream(groups).forEach(all::merge);
    return IntStream.range(0, byRow.size())
        .mapToObj(row -> summarise(row, byRow.get(row), all))
        .toArray(Estimate[]::new);
  }

  /** The ratio estimate, with its error by the delta method over the groups. */
  private Estimate summarise(int row, List<Integer> terms, BlockSums all) {
    List<Integer> seen =
        terms.stream().filter(t -> all.numerator[t] > 0 && all.denominator[t] > 0).toList();
    WeightMoments total = new WeightMoments();
    seen.forEach(term -> total.accept(logValue(term, all)));
    double[] deviation = new double[GROUPS];
    double squares = 0;
    for (int term : seen) {
      double share = Math.exp(logValue(term, all) - total.logSum());
      squares += Math.pow(share * all.largest[term] / all.numerator[term], 2) * all.squares[term];
      for (int g = 0; g < GROUPS; g++) {
        deviation[g] +=
            share
                * (groups[g].numerator[term] / all.numerator[term]
                    - groups[g].denominator[term] / all.denominator[term]);
      }
    }
    double error =
        Math.sqrt(Arrays.stream(deviation).map(d -> d * d).sum() * GROUPS / (GROUPS - 1));
    boolean sound = !seen.isEmpty() && squares * LEAST_EFFECTIVE_SAMPLES <= 1;
    return sound
        ? new Estimate(
            total.logSum(), error, sampler.objection(row, total.logSum(), error).isPresent())
        : Estimate.NONE;
  }

  private double logValue(int term, BlockSums all) {
    return sampler.layout().terms().get(term).logScale()
        + Math.log(all.numerator[term] / all.denominator[term]);
  }
}
