package org.ribsim.kernel.method.surge.rib;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ribsim.kernel.model.admission.PathTable;
import org.ribsim.kernel.model.traffic.BlockingRow;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.Replay;
import org.ribsim.kernel.random.RandomStream;

/**
 * Asks of every kind in some rows whether an arrival would be refused now. The rows have the same
 * kinds and the same event, and differ only in their weights. It is immutable.
 */
public final class RowScorer {
  private final BlockingRow event;

  /** By row, then entry of the event's kinds. */
  private final double[][] shares;

  /**
   * Entries whose first paths differ only in width, widest first. Once one fits, so do the rest,
   * which need not be asked if the policy takes any room.
   */
  private final int[][] nested;

  private final boolean skips;

  public RowScorer(CallNetwork network, int[] rows) {
    event = network.rows().get(rows[0]);
    shares = Arrays.stream(rows).mapToObj(network::shares).toArray(double[][]::new);
    skips = network.policy().takesAnyRoom() || event.fullPaths() != BlockingRow.BLOCKED;
    PathTable table = network.paths();
    Map<Integer, List<Integer>> byShape = new LinkedHashMap<>();
    for (int entry = 0; entry < event.kinds().length; entry++) {
      int kind = event.kinds()[entry];
      int shape = table.paths(kind) == 0 ? -1 : table.shape(table.firstPath(kind));
      if (shares[0][entry] > 0) {
        byShape.computeIfAbsent(shape, any -> new ArrayList<>()).add(entry);
      }
    }
    Comparator<Integer> widestFirst =
        Comparator.comparingInt(entry -> -firstWidth(table, event.kinds()[entry]));
    nested =
        byShape.values().stream()
            .map(entries -> entries.stream().sorted(widestFirst).mapToInt(entry -> entry).toArray())
            .toArray(int[][]::new);
  }

  private static int firstWidth(PathTable table, int kind) {
    return table.paths(kind) == 0 ? 0 : table.width(table.firstPath(kind));
  }

  /** Writes each row's refused share of its traffic, and returns whether there is any. */
  public boolean score(Replay state, RandomStream random, double[] scores) {
    Arrays.fill(scores, 0);
    for (int[] entries : nested) {
      for (int entry : entries) {
        int kind = event.kinds()[entry];
        if (skips && state.occupancy().fullPaths(kind, 1) == 0) {
          break;
        }
        if (event.refuses(kind, state.occupancy(), random)) {
          for (int row = 0; row < scores.length; row++) {
            scores[row] += shares[row][entry] * state.idleShare(kind);
          }
        }
      }
    }
    return scores[0] > 0;
  }

  /** The share of a row's traffic that comes from sources which are idle now. */
  public double idleShare(int row, Replay state) {
    double idle = 0;
    for (int entry = 0; entry < shares[row].length; entry++) {
      idle += shares[row][entry] * state.idleShare(event.kinds()[entry]);
    }
    return idle;
  }

  public int rows() {
    return shares.length;
  }
}
