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
    int width = table.width[number];
    int lacking = 0;
    for (int hop = table.firstHop[number], end = table.endHop[number]; hop < end; hop++) {
      int resource = table.resource[hop];
      lacking |=
          free[resource] - (table.reserved[resource] & alternate) - width - table.surplus[hop];
    }
    if (lacking < 0 || from > 0) {
      return NONE;
    }
    found = placement(number, 0);
    return 0;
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
    for (int hop = table.firstHop[number]; hop < table.endHop[number]; hop++) {
      int resource = table.resource[hop];
      least = Math.min(least, free[resource] - (path > 0 ? table.reserved[resource] : 0));
    }
    return Math.max(0, least);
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
    int width = table.width[number];
    for (int hop = table.firstHop[number], end = table.endHop[number]; hop < end; hop++) {
      free[table.resource[hop]] += sign * (width + table.surplus[hop]);
    }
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
