package org.ribsim.kernel.model.traffic;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.ribsim.kernel.model.admission.Occupancy;
import org.ribsim.kernel.model.admission.PathTable;

/** Finds the rows of a call network that are 0 or 1 by construction. */
public final class CertainRows {
  private final CallNetwork network;
  private final PathTable table;
  private final Occupancy empty;

  /** By resource: a bound on the units in use, which is infinite under Poisson arrivals. */
  private final double[] fullest;

  private CertainRows(CallNetwork network) {
    this.network = network;
    table = network.paths();
    empty = network.empty();
    fullest = new double[table.resources()];
    for (int kind = 0; kind < table.kinds(); kind++) {
      CallKind calls = network.kinds().get(kind);
      double most = calls.sources() > 0 ? calls.sources() : Double.POSITIVE_INFINITY;
      for (int path = table.firstPath(kind); path < table.firstPath(kind + 1); path++) {
        for (int hop = 0;
            hop < table.hops(path) && calls.arrivalRate() > 0 && table.fitsWhenEmpty(kind, path);
            hop++) {
          fullest[table.resource(path, hop)] += most * table.units(path, hop);
        }
      }
    }
  }

  /** The certain rows, with their values. */
  public static Map<Integer, Double> of(CallNetwork network) {
    CertainRows rules = new CertainRows(network);
    Map<Integer, Double> certain = new HashMap<>();
    for (int index = 0; index < network.rows().size(); index++) {
      BlockingRow row = network.rows().get(index);
      double[] shares = network.shares(index);
      boolean always = true;
      boolean never = true;
      for (int i = 0; i < shares.length && (always || never); i++) {
        always &= shares[i] == 0 || rules.isAlwaysRefused(row, row.kinds()[i]);
        never &= shares[i] == 0 || rules.isNeverRefused(row, row.kinds()[i]);
      }
      if (always || never) {
        certain.put(index, always ? 1.0 : 0.0);
      }
    }
    return certain;
  }

  private boolean isAlwaysRefused(BlockingRow row, int kind) {
    if (row.fullPaths() != BlockingRow.BLOCKED) {
      return empty.fullPaths(kind, row.fullPaths()) >= row.fullPaths();
    }
    return paths(kind, table.paths(kind)).noneMatch(path -> table.fitsWhenEmpty(kind, path));
  }

  private boolean isNeverRefused(BlockingRow row, int kind) {
    boolean blocking = row.fullPaths() == BlockingRow.BLOCKED;
    int count = blocking ? table.paths(kind) : empty.pathsBehind(row.fullPaths());
    return (!blocking || network.policy().takesAnyRoom())
        && paths(kind, count).anyMatch(path -> alwaysFits(kind, path));
  }

  private IntStream paths(int kind, int count) {
    return IntStream.range(table.firstPath(kind), table.firstPath(kind) + count);
  }

  /** An idle source finds at most the other sources of its kind in progress. */
  private boolean alwaysFits(int kind, int path) {
    CallKind calls = network.kinds().get(kind);
    int own = calls.sources() > 0 && calls.arrivalRate() > 0 ? 0 : 1;
    return table.fitsWhenEmpty(kind, path)
        && IntStream.range(0, table.hops(path))
            .allMatch(
                hop ->
                    fullest[table.resource(path, hop)] + own * table.units(path, hop)
                        <= table.room(kind, path, hop));
  }
}
