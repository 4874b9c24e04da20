package org.ribsim.kernel.model.admission;

import java.util.Arrays;
import java.util.Objects;
import org.ribsim.kernel.model.policy.PolicySource;

/**
 * Fibres without conversion, a bit for each slot. A path's busy slots are the OR of its fibres'.
 * The starts of w free slots in a word take log w shifts and ANDs, and a run that crosses words is
 * carried as a count. Slots beyond a fibre's band are always busy.
 */
public class Spectrum extends Occupancy {
  private final int words;
  private final int fibres;

  /** Word w of fibre f is at w × fibres + f. */
  private final long[] busy;

  /** The doublings that reach the widest request, or a word. */
  private final int doublings;

  /** By slot, the fibres that use it. It is kept only once a policy has asked for it. */
  private final int[] usage;

  private boolean keepsUsage;

  public Spectrum(PathTable table, PolicySource policy) {
    super(table, policy);
    fibres = table.capacity.length;
    words = (Math.max(1, Arrays.stream(table.capacity).max().orElse(0)) + 63) >>> 6;
    busy = new long[words * fibres];
    usage = new int[words << 6];
    for (int fibre = 0; fibre < fibres; fibre++) {
      for (int word = table.capacity[fibre] >>> 6; word < words; word++) {
        busy[word * fibres + fibre] = -1L << Math.max(0, table.capacity[fibre] - (word << 6));
      }
    }
    int widest = Math.min(Long.SIZE, Arrays.stream(table.width).max().orElse(1));
    doublings = Integer.SIZE - Integer.numberOfLeadingZeros(widest - 1);
  }

  /** One word of the busy slots of a path. */
  private long busyOn(int number, int word) {
    int[] resource = table.resource;
    int offset = word * fibres;
    int hop = table.firstHop[number];
    int end = table.endHop[number];
    long used = 0;
    do {
      used |= busy[offset + resource[hop]];
    } while (++hop < end);
    return used;
  }

  /** The bits of a word at which a run of the width starts within it. */
  private long starts(long used, int width) {
    long starts = width <= Long.SIZE ? ~used : 0;
    int covered = 1;
    for (int step = 0; step < doublings; step++) {
      int shift = Math.min(covered, width - covered);
      starts &= starts >>> shift;
      covered += shift;
    }
    return starts;
  }

  @Override
  public final int nextFit(int path, int from) {
    int number = number(path);
    int width = table.width[number];
    int lowest = Math.max(0, from);
    long below = ~(-1L << lowest);
    int run = 0;
    for (int word = lowest >>> 6; word < words; word++) {
      long used = busyOn(number, word) | below;
      long starts = starts(used, width);
      boolean carried = run + Long.numberOfTrailingZeros(used) >= width;
      if (carried || starts != 0) {
        int start = (word << 6) + (carried ? -run : Long.numberOfTrailingZeros(starts));
        found = placement(number, start);
        return start;
      }
      run = used == 0 ? run + Long.SIZE : Long.numberOfLeadingZeros(used);
      below = 0;
    }
    return NONE;
  }

  @Override
  public final int lastFit(int path) {
    int number = number(path);
    int width = table.width[number];
    int run = 0;
    for (int word = words - 1; word >= 0; word--) {
      long used = busyOn(number, word);
      long starts = starts(used, width);
      boolean carried = run + Long.numberOfLeadingZeros(used) >= width;
      if (carried || starts != 0) {
        int top = (word + 1) << 6;
        int start = carried ? top + run - width : top - 1 - Long.numberOfLeadingZeros(starts);
        found = placement(number, start);
        return start;
      }
      run = used == 0 ? run + Long.SIZE : Long.numberOfTrailingZeros(used);
    }
    return NONE;
  }

  @Override
  public final int gapEnd(int path, int slot) {
    int number = number(path);
    long above = -1L << Objects.checkIndex(slot, words << 6);
    for (int word = slot >>> 6; word < words; word++) {
      long used = busyOn(number, word) & above;
      if (used != 0) {
        return (word << 6) + Long.numberOfTrailingZeros(used);
      }
      above = -1L;
    }
    return words << 6;
  }

  @Override
  public final int freeSlots(int path) {
    int number = number(path);
    int free = 0;
    for (int word = 0; word < words; word++) {
      free += Long.bitCount(~busyOn(number, word));
    }
    return free;
  }

  @Override
  public final void occupy(long placement) {
    flip(placement, 1);
  }

  @Override
  public final void release(long placement) {
    flip(placement, -1);
  }

  private void flip(long placement, int sign) {
    int number = pathOf(placement);
    int start = (int) placement;
    int last = start + table.width[number] - 1;
    int[] resource = table.resource;
    int firstHop = table.firstHop[number];
    int end = table.endHop[number];
    long bits = -1L << start;
    int word = start >>> 6;
    for (; word < last >>> 6; word++) {
      for (int hop = firstHop; hop < end; hop++) {
        busy[word * fibres + resource[hop]] ^= bits;
      }
      bits = -1L;
    }
    bits &= -1L >>> ~last;
    int hop = firstHop;
    do {
      busy[word * fibres + resource[hop]] ^= bits;
    } while (++hop < end);
    if (keepsUsage) {
      for (int slot = start; slot <= last; slot++) {
        usage[slot] += sign * (end - firstHop);
      }
    }
  }

  @Override
  public final void copyFrom(Occupancy other) {
    Spectrum from = (Spectrum) other;
    System.arraycopy(from.busy, 0, busy, 0, busy.length);
    keepsUsage = from.keepsUsage;
    System.arraycopy(from.usage, 0, usage, 0, keepsUsage ? usage.length : 0);
  }

  @Override
  public final int busySlots(int fibre) {
    int count = table.capacity[fibre] - (words << 6);
    for (int word = 0; word < words; word++) {
      count += Long.bitCount(busy[word * fibres + fibre]);
    }
    return count;
  }

  @Override
  public final boolean isBusy(int fibre, int slot) {
    return slot < table.capacity[fibre] && (busy[(slot >> 6) * fibres + fibre] >>> slot & 1) != 0;
  }

  @Override
  public final int usage(int slot) {
    if (!keepsUsage) {
      countUsage();
    }
    return usage[slot];
  }

  private void countUsage() {
    keepsUsage = true;
    Arrays.fill(usage, 0);
    for (int fibre = 0; fibre < fibres; fibre++) {
      for (int slot = 0; slot < table.capacity[fibre]; slot++) {
        usage[slot] += isBusy(fibre, slot) ? 1 : 0;
      }
    }
  }
}
