package org.ribsim.analysis.estimation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.ribsim.kernel.model.Row;

/** The order in which rows are served when one round cannot serve them all. */
final class Priority {
  private Priority() {}

  /** The likeliest row of each measure, then the second likeliest of each, and so on. */
  static int[] worstFirst(int[] rows, List<Row> all, IntToDoubleFunction logEstimate) {
    double[] logs = new double[all.size()];
    Arrays.stream(rows).forEach(row -> logs[row] = logEstimate.applyAsDouble(row));
    List<Integer> likeliest =
        Arrays.stream(rows).boxed().sorted(Comparator.comparingDouble(row -> -logs[row])).toList();
    Map<String, Integer> seen = new HashMap<>();
    int[] rank = new int[all.size()];
    likeliest.forEach(row -> rank[row] = seen.merge(all.get(row).measure(), 1, Integer::sum));
    return likeliest.stream()
        .sorted(Comparator.comparingInt(row -> rank[row]))
        .mapToInt(row -> row)
        .toArray();
  }
}
