package org.ribsim.kernel.method.surge;

import java.util.Arrays;

/**
 * Which path each call would take now, and for how long each path has been its call's choice. Time
 * t ≤ 0 counts with the density μ·exp(μt), which is the share of the calls in progress at time 0
 * that arrive then.
 */
final class Choices {
  private final Mesh mesh;
  private final Gates gates;
  private final int words;

  /** By resource. */
  private final int[] level;

  /** The resources at a positive level. */
  private final int[] crowded;

  private int crowdedCount;

  private final long[] chosen;

  /** By path: exp(μt) summed over the times when it was dropped, less those when it was chosen. */
  private final double[] turns;

  private final long[] stopped;

  Choices(Mesh mesh, Gates gates) {
    this.mesh = mesh;
    this.gates = gates;
    words = mesh.stride / Long.SIZE;
    level = new int[mesh.capacity.length];
    crowded = new int[level.length];
    chosen = new long[gates.absent.length];
    stopped = new long[chosen.length];
    turns = new double[mesh.paths()];
  }

  void clear() {
    Arrays.fill(level, 0);
    Arrays.fill(chosen, 0);
    Arrays.fill(turns, 0);
    crowdedCount = 0;
  }

  void copy(Choices other) {
    System.arraycopy(other.level, 0, level, 0, level.length);
    System.arraycopy(other.crowded, 0, crowded, 0, other.crowdedCount);
    System.arraycopy(other.chosen, 0, chosen, 0, chosen.length);
    System.arraycopy(other.turns, 0, turns, 0, turns.length);
    crowdedCount = other.crowdedCount;
  }

  /** Notes an occupancy, and tells whether calls may now have to {@link #choose} again. */
  boolean see(int resource, int occupancy) {
    int before = level[resource];
    level[resource] = gates.level(resource, occupancy);
    if (before == 0 && level[resource] > 0) {
      crowded[crowdedCount++] = resource;
    } else if (before > 0 && level[resource] == 0) {
      int at = 0;
      while (crowded[at] != resource) {
        at++;
      }
      crowded[at] = crowded[--crowdedCount];
    }
    return before != level[resource];
  }

  void choose(double time) {
    System.arraycopy(gates.absent, 0, stopped, 0, stopped.length);
    for (int i = 0; i < crowdedCount; i++) {
      long[] more = gates.stopped(crowded[i], level[crowded[i]]);
      for (int word = 0; word < stopped.length; word++) {
        stopped[word] |= more[word];
      }
    }
    double rate = 0;
    double share = 1;
    for (int column = 0; column < words; column++) {
      long waiting = -1;
      for (int word = column; word < chosen.length; word += words) {
        long now = waiting & ~stopped[word];
        waiting &= stopped[word];
        for (long changed = now ^ chosen[word]; changed != 0; changed &= changed - 1) {
          int bit = Long.numberOfTrailingZeros(changed);
          if (mesh.serviceRate[(column << 6) + bit] != rate) {
            rate = mesh.serviceRate[(column << 6) + bit];
            share = Math.exp(rate * time);
          }
          turns[(word << 6) + bit] += share * (1 - 2 * ((now >>> bit) & 1));
        }
        chosen[word] = now;
      }
    }
  }

  boolean isChosen(int path) {
    return ((chosen[path >> 6] >>> path) & 1) != 0;
  }

  /** The path that the call would take, or -1. */
  int path(int call) {
    for (int path = call; path < turns.length; path += mesh.stride) {
      if (isChosen(path)) {
        return path;
      }
    }
    return -1;
  }

  /** The first chosen path from the given one on, or -1. */
  int nextChosen(int from) {
    long mask = -1L << from;
    for (int word = from >> 6; word < chosen.length; word++, mask = -1) {
      if ((chosen[word] & mask) != 0) {
        return (word << 6) + Long.numberOfTrailingZeros(chosen[word] & mask);
      }
    }
    return -1;
  }

  /**
   * The weighted share of time for which the path has been its call's choice, given exp(μt) now.
   */
  double openShare(int path, double now) {
    return turns[path] + now * ((chosen[path >> 6] >>> path) & 1);
  }

  /** Writes every path's open share at time 0. */
  void finalShares(double[] shares) {
    for (int path = 0; path < turns.length; path++) {
      shares[path] = openShare(path, 1);
    }
  }
}
