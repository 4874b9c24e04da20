package org.ribsim.analysis.jackknife;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ribsim.analysis.estimation.GroupSum;
import org.ribsim.kernel.model.Row;
import org.ribsim.kernel.sampling.Block;

/**
 * One term of one row, with its sums by jackknife group: a line of the SQL jackknife's input.
 *
 * @param point any number that tells the points of one query apart
 */
public record TermSums(
    int point,
    Row row,
    int term,
    double logScale,
    double[] numerators,
    double[] denominators,
    long[] hits)
    implements Serializable {

  /** Gathers a point's group sums by term. The rows are those of its model. */
  public static List<TermSums> gather(int point, List<Row> rows, List<GroupSum> sums) {
    Map<Long, TermSums> terms = new LinkedHashMap<>();
    TermSums term = null;
    int row = -1;
    for (GroupSum sum : sums) {
      if (term == null || sum.row() != row || sum.term() != term.term) {
        row = sum.row();
        // Rows may come from different methods, which number their terms independently.
        term =
            terms.computeIfAbsent(
                ((long) sum.term() * rows.size()) + row,
                key ->
                    new TermSums(
                        point,
                        rows.get(sum.row()),
                        sum.term(),
                        sum.logScale(),
                        new double[Block.GROUPS],
                        new double[Block.GROUPS],
                        new long[Block.GROUPS]));
      }
      term.numerators[sum.group()] = sum.numerator();
      term.denominators[sum.group()] = sum.denominator();
      term.hits[sum.group()] = sum.hits();
    }
    Map<DoubleBuffer, double[]> seen = new HashMap<>();
    return terms.values().stream().map(whole -> whole.sharingDenominators(seen)).toList();
  }

  /** Many terms divide by the same times, and an array that they share is serialized only once. */
  private TermSums sharingDenominators(Map<DoubleBuffer, double[]> seen) {
    double[] shared = seen.computeIfAbsent(DoubleBuffer.wrap(denominators), DoubleBuffer::array);
    return new TermSums(point, row, term, logScale, numerators, shared, hits);
  }
}
