package org.ribsim.kernel.method.reduced;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ribsim.kernel.model.Reduction;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.CrossCheck;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Layout.Term;
import org.ribsim.kernel.sampling.Sampler;

/**
 * A sampler of a {@link Reduction}'s base, as one of the model itself. A row gets a copy of each
 * term of its parts, with the weight in the scale, so its jackknife sees how the parts covary.
 */
final class ReducedSampler implements Sampler {
  /** In place of a term of the base: the row's constant, which is a ratio of equal sums. */
  private static final int CONSTANT = -1;

  /** A row of the base, in a sum. */
  private record WeightedRow(int row, double logWeight) implements Serializable {}

  private final Sampler base;
  private final Layout layout;
  private final Map<Integer, List<WeightedRow>> parts = new HashMap<>();

  /** By term: the one of the base that it copies. */
  private final List<Integer> sources = new ArrayList<>();

  /** The sets of several terms of one row that a stratum's samples score together. */
  private final List<int[]> siblings;

  ReducedSampler(Sampler base, Reduction reduction, int[] wanted) {
    this.base = base;
    Layout given = base.layout();
    Map<Integer, List<Integer>> termsOfRow =
        IntStream.range(0, given.terms().size())
            .boxed()
            .collect(Collectors.groupingBy(term -> given.terms().get(term).row()));
    List<Term> terms = new ArrayList<>();
    Map<Integer, Double> certain = new HashMap<>();
    for (int row : wanted) {
      Reduction.Sum sum = reduction.sums().get(row);
      double constant = sum.constant();
      List<WeightedRow> open = new ArrayList<>();
      boolean always = true;
      for (Map.Entry<Integer, Double> part : sum.weights().entrySet()) {
        Double known = given.certain().get(part.getKey());
        always &= known != null && known == 1;
        if (known == null) {
          open.add(new WeightedRow(part.getKey(), Math.log(part.getValue())));
        } else {
          constant += known * part.getValue();
        }
      }
      int first = terms.size();
      for (WeightedRow part : open) {
        for (int source : termsOfRow.getOrDefault(part.row(), List.of())) {
          Term term = given.terms().get(source);
          terms.add(new Term(term.stratum(), row, term.logScale() + part.logWeight()));
          sources.add(source);
        }
      }
      parts.put(row, open);
      if (open.isEmpty()) {
        certain.put(row, always ? 1 : constant);
      } else if (constant > 0 && terms.size() > first) {
        terms.add(new Term(terms.get(first).stratum(), row, Math.log(constant)));
        sources.add(CONSTANT);
      }
    }
    layout = new Layout(given.strata(), terms, certain);
    siblings = siblings(terms);
  }

  private static List<int[]> siblings(List<Term> terms) {
    return IntStream.range(0, terms.size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                term -> List.of(terms.get(term).row(), terms.get(term).stratum())))
        .values()
        .stream()
        .filter(set -> set.size() > 1)
        .map(set -> set.stream().mapToInt(Integer::intValue).toArray())
        .toList();
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public BlockSums run(Block block, Deadline deadline) {
    BlockSums given = base.run(block, deadline);
    BlockSums sums = new BlockSums(layout);
    for (int term = 0; term < sources.size(); term++) {
      int source = sources.get(term);
      if (source == CONSTANT) {
        sums.denominator[term] = block.effort()[layout.terms().get(term).stratum()];
        sums.numerator[term] = sums.denominator[term];
      } else {
        sums.numerator[term] = given.numerator[source];
        sums.denominator[term] = given.denominator[source];
        sums.largest[term] = given.largest[source];
        sums.squares[term] = given.squares[source];
        sums.hits[term] = given.hits[source];
      }
    }
    siblings.forEach(terms -> countOnce(terms, sums));
    System.arraycopy(given.samples, 0, sums.samples, 0, layout.strata());
    System.arraycopy(given.events, 0, sums.events, 0, layout.strata());
    return sums;
  }

  /**
   * One sample may score all these terms, and must not then count as many. For the effective sample
   * size, their squares are raised to Minkowski's bound. For the floor on the error, they share out
   * their hits. A negligible term plays no part in either.
   */
  private void countOnce(int[] terms, BlockSums sums) {
    double[] logs = Arrays.stream(terms).mapToDouble(term -> logNorm(term, sums)).toArray();
    double top = Arrays.stream(logs).max().orElseThrow();
    if (!Double.isFinite(top)) {
      return;
    }
    double[] norms = Arrays.stream(logs).map(log -> Math.exp(log - top)).toArray();
    double sum = Arrays.stream(norms).sum();
    double squares = Arrays.stream(norms).map(norm -> norm * norm).sum();
    double carried = 0.5;
    for (int i = 0; i < terms.length; i++) {
      sums.squares[terms[i]] *= sum * sum / squares;
      // A term with a forecast needs its own hits, to show that it has been seen.
      if (logForecast(terms[i]) == Double.NEGATIVE_INFINITY) {
        carried += (double) sums.hits[terms[i]] * norms[i] / sum;
        sums.hits[terms[i]] = (long) carried;
        carried -= (double) sums.hits[terms[i]];
      }
    }
  }

  /** The logarithm of the root of the term's squared scores, as parts of its row. */
  private double logNorm(int term, BlockSums sums) {
    double norm = sums.largest[term] * Math.sqrt(sums.squares[term]);
    return sums.denominator[term] > 0
        ? layout.terms().get(term).logScale() + Math.log(norm / sums.denominator[term])
        : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double logForecast(int term) {
    int source = sources.get(term);
    return source == CONSTANT
        ? Double.NEGATIVE_INFINITY
        : base.logForecast(source)
            + layout.terms().get(term).logScale()
            - base.layout().terms().get(source).logScale();
  }

  @Override
  public CrossCheck crossCheck() {
    return base.crossCheck();
  }

  @Override
  public long fairTrial() {
    int most = parts.values().stream().mapToInt(List::size).max().orElse(1);
    // The cast saturates.
    return (long) ((double) base.fairTrial() * Math.max(1, most));
  }

  /**
   * Each part is questioned as if it carried the whole row. What it may have missed is thus weighed
   * against the sum, and a negligible call cannot discredit it.
   */
  @Override
  public Optional<String> objection(int row, double logEstimate, double relativeError) {
    return parts.getOrDefault(row, List.of()).stream()
        .flatMap(
            part ->
                base.objection(part.row(), logEstimate - part.logWeight(), relativeError).stream())
        .findFirst();
  }
}
