package org.ribsim.analysis.estimation;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.ribsim.kernel.model.Row;
import org.ribsim.kernel.sampling.BlockSums;

/**
 * All that one method has done on a point, as plain numbers that can be stored. With the goal, it
 * lets the work go on exactly as if it had never stopped.
 *
 * @param method a {@link LedgerName}
 * @param rows the rows that the method was planned for
 * @param spent by stratum, each group's effort in the rounds that are complete
 * @param effort by stratum, each group's effort in the current round; all 0 between rounds
 * @param slices the number of blocks that share a group's effort in the current round
 * @param span as in {@link BlockRange}
 * @param done how many blocks of the current round the groups include
 * @param strikes by row of the model, the consecutive rounds that failed a diagnostic
 * @param logScales by term, the scale of its sums; NaN if that is not known
 * @param termRows by term, the row that it is part of, where that is known
 */
public record Ledger(
    String method,
    int[] rows,
    int round,
    long[] spent,
    long[] effort,
    int slices,
    int span,
    int done,
    int[] strikes,
    double[] logScales,
    Map<Integer, Row> termRows,
    List<BlockSums> groups)
    implements Serializable {

  /** The method that a row names if its estimate rests on this work. For a check, none does. */
  public String estimator() {
    LedgerName name = new LedgerName(method);
    return name.isCheck() ? "" : name.method();
  }
}
