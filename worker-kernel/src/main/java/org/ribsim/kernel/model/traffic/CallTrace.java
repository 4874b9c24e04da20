package org.ribsim.kernel.model.traffic;

import java.util.Arrays;

/**
 * The calls of one stretch of time, from 0 to {@code length}: first those that are in progress at
 * its start, then those offered during it, in order of arrival. The arrays are exposed to the hot
 * loops, and only ever grow.
 */
public final class CallTrace {
  /** The placement of an offer that never happened, since its source was busy. */
  public static final long SOURCE_BUSY = -2;

  public int[] kind = new int[64];
  public double[] arrival = new double[64];

  /** When the call ends, or would have ended if it was blocked. */
  public double[] departure = new double[64];

  /** Where it went, once the trace has been replayed; negative if it was not admitted. */
  public long[] placement = new long[64];

  /** The calls in progress at the start. */
  public int carried;

  public int size;
  public double length;

  /** Makes room for more calls, and for a sentinel after them. */
  public void reserve(int more) {
    if (size + more >= kind.length) {
      int room = 2 * (size + more);
      kind = Arrays.copyOf(kind, room);
      arrival = Arrays.copyOf(arrival, room);
      departure = Arrays.copyOf(departure, room);
      placement = Arrays.copyOf(placement, room);
    }
  }

  public void add(int ofKind, double arrives, double departs) {
    reserve(1);
    kind[size] = ofKind;
    arrival[size] = arrives;
    departure[size++] = departs;
  }

  /** Starts the next stretch, with the calls that outlast this one. */
  void carryOver() {
    int kept = 0;
    for (int call = 0; call < size; call++) {
      double left = departure[call] - length;
      long where = placement[call];
      kind[kept] = kind[call];
      departure[kept] = left;
      placement[kept] = where;
      kept += (int) (~(Double.doubleToRawLongBits(left) | where) >>> 63);
    }
    carried = kept;
    size = kept;
    length = 0;
  }

  /** Starts from the calls that another trace carries. */
  void carry(CallTrace other) {
    size = 0;
    reserve(other.carried);
    System.arraycopy(other.kind, 0, kind, 0, other.carried);
    System.arraycopy(other.departure, 0, departure, 0, other.carried);
    System.arraycopy(other.placement, 0, placement, 0, other.carried);
    carried = other.carried;
    size = carried;
    length = 0;
  }
}
