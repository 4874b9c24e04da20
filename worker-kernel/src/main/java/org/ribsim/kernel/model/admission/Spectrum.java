package org.ribsim.kernel.model.admission;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ribsim.kernel.model.policy.PolicySource;

/**
 * Fibres without conversion, a bit for each slot. A path's busy slots are the OR of its fibres'.
 * The starts of w free slots in a word take log w shifts and ANDs, and a run that crosses words is
 * carried as a count. Slots beyond a fibre's band are always busy. The hot loops take hops in the
 * groups of {@link PathTable}.
 */
public class Spectrum extends Occupancy {
  private static final int NO_PATH = -1;

  /** By width: the six shifts, of six bits each, that reach it by doubling. */
  private static final long[] SHIFTS =
      IntStream.rangeClosed(0, Long.SIZE).mapToLong(Spectrum::shifts).toArray();

  private final int words;
  private final int fibres;

  /** Word w of fibre f is at w × fibres + f. */
  private final long[] busy;

  /**
   * A policy that walks over a path's gaps reads them from here: the busy slots of one path and the
   * starts that fit it. They hold until the spectrum changes.
   */
  private final long[] surveyedBusy;

  private final long[] surveyedStarts;
  private int surveyed = NO_PATH;

  /** By slot, the fibres that use it. It is kept only once a policy has asked for it. */
  private final int[] usage;

  private boolean keepsUsage;

  public Spectrum(PathTable table, PolicySource policy) {
    super(table, policy);
    fibres = table.capacity.length;
    words = (Math.max(1, Arrays.stream(table.capacity).max().orElse(0)) + 63) >>> 6;
    busy = new long[words * fibres];
    surveyedBusy = new long[words];
    surveyedStarts = new long[words];
    usage = new int[words << 6];
    for (int fibre = 0; fibre < fibres; fibre++) {
      for (int word = table.capacity[fibre] >>> 6; word < words; word++) {
        busy[word * fibres + fibre] = -1L << Math.max(0, table.capacity[fibre] - (word << 6));
      }
    }
  }

  private static long shifts(int width) {
    long shifts = 0;
    for (int covered = 1, place = 0; covered < width; covered *= 2, place += 6) {
      shifts |= (long) Math.min(covered, width - covered) << place;
    }
    return shifts;
  }

  /** One word of the busy slots of a path. */
  private long busyOn(int number, int word) {
    int offset = word * fibres;
    int hop = table.firstHop(number);
    long used = busyOnGroup(hop, offset);
    while ((hop += PathTable.GROUP) < table.endHop(number)) {
      used |= busyOnGroup(hop, offset);
    }
    return used;
  }

  private long busyOnGroup(int hop, int offset) {
    int[] resource = table.resource;
    return (busy[offset + resource[hop]] | busy[offset + resource[hop + 1]])
        | (busy[offset + resource[hop + 2]] | busy[offset + resource[hop + 3]]);
  }

  /** The bits of a word at which a run of the width starts within it. */
  private long starts(long used, int width) {
    long starts = ~used;
    if (table.widest > 1) {
      // A shift reads only the lowest six bits of its count.
      long shifts = SHIFTS[Math.min(width, Long.SIZE)];
      starts &= starts >>> shifts;
      starts &= starts >>> (shifts >>> 6);
      starts &= starts >>> (shifts >>> 12);
      starts &= starts >>> (shifts >>> 18);
      if (table.widest > 16) {
        starts &= (width - Long.SIZE - 1) >> 31;
        starts &= starts >>> (shifts >>> 24);
        starts &= starts >>> (shifts >>> 30);
      }
    }
    return starts;
  }

  @Override
  public final int firstFit(int path) {
    int number = number(path);
    int width = table.width(number);
    int run = 0;
    for (int word = 0; word < words; word++) {
      long used = busyOn(number, word);
      long starts = starts(used, width);
      // All ones if the run that the earlier words end with is completed here.
      int carried = (width - 1 - run - Long.numberOfTrailingZeros(used)) >> 31;
      if ((starts | carried) != 0) {
        int within = Long.numberOfTrailingZeros(starts);
        return found(number, (word << 6) + (within & ~carried) - (run & carried));
      }
      int top = Long.numberOfLeadingZeros(used);
      run = top + (run & -(top >>> 6));
    }
    return NONE;
  }

  @Override
  public final int nextFit(int path, int from) {
    if (from <= 0) {
      return firstFit(path);
    }
    int number = survey(path);
    int start = nextBit(surveyedStarts, from);
    return start < words << 6 ? found(number, start) : NONE;
  }

  @Override
  public final int gapEnd(int path, int slot) {
    survey(path);
    return nextBit(surveyedBusy, Objects.checkIndex(slot, words << 6));
  }

  @Override
  final int places(int path) {
    survey(path);
    int places = 0;
    for (long starts : surveyedStarts) {
      places += Long.bitCount(starts);
    }
    return places;
  }

  private int survey(int path) {
    int number = number(path);
    if (number != surveyed) {
      surveyed = number;
      int width = table.width(number);
      int run = 0;
      for (int word = words - 1; word >= 0; word--) {
        long used = busyOn(number, word);
        // The free slots at the word's top run on into the next words.
        long crossing = highest(Long.numberOfLeadingZeros(used)) & ~highest(width - run - 1);
        surveyedBusy[word] = used;
        surveyedStarts[word] = starts(used, width) | crossing;
        int bottom = Long.numberOfTrailingZeros(used);
        run = bottom + (run & -(bottom >>> 6));
      }
    }
    return number;
  }

  /** A word with so many of its highest bits set. */
  private static long highest(int count) {
    int bits = Math.max(0, Math.min(Long.SIZE, count));
    return ~(-1L >>> (bits >> 1) >>> ((bits + 1) >> 1));
  }

  /** The lowest set bit from the slot on, or else the number of bits. */
  private int nextBit(long[] bits, int slot) {
    long above = -1L << slot;
    for (int word = slot >>> 6; word < words; word++) {
      if ((bits[word] & above) != 0) {
        return (word << 6) + Long.numberOfTrailingZeros(bits[word] & above);
      }
      above = -1L;
    }
    return words << 6;
  }

  @Override
  final boolean fits(int path, int start) {
    int number = number(path);
    int width = table.width(number);
    if (start > (words << 6) - width) {
      return false;
    }
    int last = start + width - 1;
    long bits = -1L << start;
    int word = start >>> 6;
    for (; word != last >>> 6; word++, bits = -1L) {
      if ((busyOn(number, word) & bits) != 0) {
        return false;
      }
    }
    return (busyOn(number, word) & bits & (-1L >>> ~last)) == 0;
  }

  @Override
  public final int lastFit(int path) {
    int number = number(path);
    int width = table.width(number);
    int run = 0;
    for (int word = words - 1; word >= 0; word--) {
      long used = busyOn(number, word);
      long starts = starts(used, width);
      boolean carried = run + Long.numberOfLeadingZeros(used) >= width;
      if (carried || starts != 0) {
        int top = (word + 1) << 6;
        return found(
            number, carried ? top + run - width : top - 1 - Long.numberOfLeadingZeros(starts));
      }
      run = used == 0 ? run + Long.SIZE : Long.numberOfTrailingZeros(used);
    }
    return NONE;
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
    int width = table.width(number);
    int hop = table.firstHop(number);
    surveyed = NO_PATH;
    if ((start & 63) + width <= Long.SIZE
        && table.endHop(number) - hop <= PathTable.GROUP
        && !keepsUsage) {
      flipGroup(hop, (start >>> 6) * fibres, -1L >>> -width << start);
    } else {
      flipAny(number, start, start + width - 1, sign);
    }
  }

  private void flipAny(int number, int start, int last, int sign) {
    int hop = table.firstHop(number);
    do {
      long bits = -1L << start;
      int word = start >>> 6;
      while (word != last >>> 6) {
        flipGroup(hop, fibres * word++, bits);
        bits = -1L;
      }
      flipGroup(hop, fibres * word, bits & (-1L >>> ~last));
    } while ((hop += PathTable.GROUP) < table.endHop(number));
    if (keepsUsage) {
      for (int slot = start; slot <= last; slot++) {
        usage[slot] += sign * table.hops(number);
      }
    }
  }

  private void flipGroup(int hop, int offset, long bits) {
    int[] resource = table.resource;
    int a = offset + resource[hop];
    int b = offset + resource[hop + 1];
    int c = offset + resource[hop + 2];
    int d = offset + resource[hop + 3];
    long onB = busy[b];
    long onC = busy[c];
    long onD = busy[d];
    busy[a] ^= bits;
    busy[b] = onB ^ bits;
    busy[c] = onC ^ bits;
    busy[d] = onD ^ bits;
  }

  @Override
  public final void copyFrom(Occupancy other) {
    Spectrum from = (Spectrum) other;
    System.arraycopy(from.busy, 0, busy, 0, busy.length);
    surveyed = NO_PATH;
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
