package org.ribsim.kernel.model.admission;

import org.ribsim.kernel.model.policy.PolicySource;

/**
 * Resources whose units are all alike: a loss network, or fibres with full conversion. A path fits
 * if each resource has its units free, and for an alternate the reserved ones besides.
 */
public final class UnitPools extends Occupancy {
  private final int[] free;

  public UnitPools(PathTable table, PolicySource policy) {
    super(table, policy);
    free = table.capacity.clone();
  }

  @Override
  public int nextFit(int path, int from) {
    int number = number(path);
    int alternate = -path >> 31;
    int width = table.width(number);
    int hop = table.firstHop(number);
    int lacking = 0;
    do {
      lacking |= (spare(hop, alternate) - width) | (spare(hop + 1, alternate) - width);
      lacking |= (spare(hop + 2, alternate) - width) | (spare(hop + 3, alternate) - width);
      hop += PathTable.GROUP;
    } while (hop < table.endHop(number));
    return lacking < 0 || from > 0 ? NONE : found(number, 0);
  }

  /** The widest path that a hop has room for. The mask is all ones for an alternate, else 0. */
  private int spare(int hop, int alternate) {
    int resource = table.resource[hop];
    return free[resource] - (table.reserved[resource] & alternate) - table.surplus[hop];
  }

  @Override
  public int lastFit(int path) {
    return nextFit(path, 0);
  }

  @Override
  public int gapEnd(int path, int slot) {
    return width(path);
  }

  @Override
  public int freeSlots(int path) {
    int number = number(path);
    int least = Integer.MAX_VALUE;
    for (int hop = table.firstHop(number); hop < table.endHop(number); hop++) {
      int resource = table.resource[hop];
      least = Math.min(least, free[resource] - (path > 0 ? table.reserved[resource] : 0));
    }
    return Math.max(0, least);
  }

  @Override
  int places(int path) {
    int number = number(path);
    int least = Integer.MAX_VALUE;
    for (int hop = table.firstHop(number); hop < table.endHop(number); hop++) {
      least = Math.min(least, spare(hop, -path >> 31));
    }
    return Math.max(0, least - table.width(number) + 1);
  }

  @Override
  public void occupy(long placement) {
    change(pathOf(placement), -1);
  }

  @Override
  public void release(long placement) {
    change(pathOf(placement), 1);
  }

  private void change(int number, int sign) {
    int[] resource = table.resource;
    int[] surplus = table.surplus;
    int width = table.width(number);
    int hop = table.firstHop(number);
    do {
      int a = resource[hop];
      int b = resource[hop + 1];
      int c = resource[hop + 2];
      int d = resource[hop + 3];
      int freeB = free[b] + sign * (width + surplus[hop + 1]);
      int freeC = free[c] + sign * (width + surplus[hop + 2]);
      int freeD = free[d] + sign * (width + surplus[hop + 3]);
      free[a] += sign * (width + surplus[hop]);
      free[b] = freeB;
      free[c] = freeC;
      free[d] = freeD;
      hop += PathTable.GROUP;
    } while (hop < table.endHop(number));
  }

  @Override
  public void copyFrom(Occupancy other) {
    System.arraycopy(((UnitPools) other).free, 0, free, 0, free.length);
  }

  @Override
  public int busySlots(int fibre) {
    return table.capacity[fibre] - free[fibre];
  }

  @Override
  public boolean isBusy(int fibre, int slot) {
    return slot < busySlots(fibre);
  }

  @Override
  public int usage(int slot) {
    int count = 0;
    for (int fibre = 0; fibre < free.length; fibre++) {
      count += isBusy(fibre, slot) ? 1 : 0;
    }
    return count;
  }
}
