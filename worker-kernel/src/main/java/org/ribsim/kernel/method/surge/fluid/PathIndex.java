package org.ribsim.kernel.method.surge.fluid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.ribsim.kernel.model.admission.PathTable;

/** The paths that fit an empty network, by kind, and the kinds that cross each resource. */
public final class PathIndex {
  final PathTable table;
  private final int[][] ofKind;

  /** By resource: the kinds whose first usable path crosses it, and those of which any does. */
  final int[][] firstVia;

  final int[][] anyVia;

  /** By resource: the most units that a path takes of it. */
  final int[] widest;

  public PathIndex(PathTable table) {
    this.table = table;
    ofKind = new int[table.kinds()][];
    Arrays.setAll(
        ofKind,
        kind ->
            IntStream.range(table.firstPath(kind), table.firstPath(kind + 1))
                .filter(path -> table.fitsWhenEmpty(kind, path))
                .toArray());
    widest = new int[table.resources()];
    Arrays.fill(widest, 1);
    firstVia = kindsVia(1);
    anyVia = kindsVia(Integer.MAX_VALUE);
  }

  private int[][] kindsVia(int ranks) {
    IntStream.Builder[] via = new IntStream.Builder[table.resources()];
    Arrays.setAll(via, resource -> IntStream.builder());
    for (int kind = 0; kind < ofKind.length; kind++) {
      for (int rank = 0; rank < Math.min(ranks, ofKind[kind].length); rank++) {
        int path = ofKind[kind][rank];
        for (int hop = 0; hop < table.hops(path); hop++) {
          int resource = table.resource(path, hop);
          via[resource].add(kind);
          widest[resource] = Math.max(widest[resource], table.units(path, hop));
        }
      }
    }
    return Arrays.stream(via)
        .map(kinds -> kinds.build().distinct().toArray())
        .toArray(int[][]::new);
  }

  /** The numbers in the table of the kind's usable paths, in order. */
  public int[] of(int kind) {
    return ofKind[kind];
  }

  /** The kinds that have a usable path across the resource. */
  public int[] via(int resource) {
    return anyVia[resource];
  }

  /** The kinds that an index lists for any of the resources, ascending. */
  static int[] union(int[][] index, int[] resources) {
    BitSet kinds = new BitSet();
    for (int resource : resources) {
      for (int kind : index[resource]) {
        kinds.set(kind);
      }
    }
    return kinds.stream().toArray();
  }

  /** A bit for each of a few resources that the path crosses, by their place in the array. */
  long crossing(int path, int[] resources) {
    long bits = 0;
    for (int hop = 0; hop < table.hops(path); hop++) {
      int resource = table.resource(path, hop);
      for (int place = 0; place < resources.length; place++) {
        bits |= resources[place] == resource ? 1L << place : 0;
      }
    }
    return bits;
  }

  /** The union of the bits that a table gives the path's resources. */
  long crossing(int path, long[] bitsByResource) {
    long bits = 0;
    for (int hop = 0; hop < table.hops(path); hop++) {
      bits |= bitsByResource[table.resource(path, hop)];
    }
    return bits;
  }

  /** The units that the path takes of each of a few resources. */
  int[] units(int path, int[] resources) {
    int[] units = new int[resources.length];
    for (int hop = 0; hop < table.hops(path); hop++) {
      int resource = table.resource(path, hop);
      for (int place = 0; place < resources.length; place++) {
        units[place] += resources[place] == resource ? table.units(path, hop) : 0;
      }
    }
    return units;
  }

  /** Σ price × units, over a few resources. */
  double price(int path, int[] resources, double[] prices) {
    double price = 0;
    for (int hop = 0; hop < table.hops(path); hop++) {
      int resource = table.resource(path, hop);
      for (int place = 0; place < resources.length; place++) {
        price += resources[place] == resource ? prices[place] * table.units(path, hop) : 0;
      }
    }
    return price;
  }

  /** The kind's first path that avoids the resources with these bits, or -1. */
  int firstAvoiding(int kind, int[] resources, long full) {
    for (int path : ofKind[kind]) {
      if (full == 0 || (crossing(path, resources) & full) == 0) {
        return path;
      }
    }
    return -1;
  }
}
