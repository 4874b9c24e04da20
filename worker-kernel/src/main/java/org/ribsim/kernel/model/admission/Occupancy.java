package org.ribsim.kernel.model.admission;

import java.io.Serializable;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ribsim.api.policy.Network;
import org.ribsim.api.policy.Policy;
import org.ribsim.api.policy.Request;
import org.ribsim.kernel.model.policy.PolicySource;
import org.ribsim.kernel.random.RandomStream;

/**
 * What one copy of a network holds. This is the admission rule: a policy sees the copy as the
 * pending {@link Request}, and may take only what fits. Where a call went is its
 * <em>placement</em>, a long with the path's number above the first slot.
 */
public abstract class Occupancy implements Request, Network {
  /** The placement of a call that is not admitted. */
  public static final long BLOCKED = -1;

  /** Makes an empty copy of a network. */
  public interface Factory extends Serializable {
    Occupancy empty(PathTable table, PolicySource policy);
  }

  final PathTable table;
  private final PolicySource source;
  private final Policy policy;
  private final boolean takesAnyRoom;

  /** The pending request: its kind, the number of its first path, and how many it has. */
  private int kind;

  private int first;
  private int paths;
  private long chosen;

  /** The last placement that a search found, which {@link #take} need not check again. */
  private long found;

  Occupancy(PathTable table, PolicySource source) {
    this.table = table;
    this.source = source;
    policy = source.instance();
    takesAnyRoom = source.takesAnyRoom();
  }

  /** Where the policy would put a call of this kind now, or BLOCKED. Nothing changes. */
  public final long choose(int ofKind, RandomStream random) {
    pend(ofKind);
    try {
      policy.choose(this, random);
    } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError failure) {
      throw source.explain(failure);
    }
    return chosen;
  }

  /** Whether the policy would block a call of this kind now. Nothing changes. */
  public final boolean blocks(int ofKind, RandomStream random) {
    return takesAnyRoom
        ? countFull(ofKind, Integer.MAX_VALUE) == paths
        : choose(ofKind, random) == BLOCKED;
  }

  /**
   * How many of the kind's paths, from the first on, have no room. The search may end at the most.
   */
  public int fullPaths(int ofKind, int most) {
    int full = countFull(ofKind, most);
    return paths == 0 ? most : full;
  }

  private int countFull(int ofKind, int most) {
    pend(ofKind);
    int full = 0;
    while (full < Math.min(most, paths) && firstFit(full) == NONE) {
      full++;
    }
    return full;
  }

  /** The places that a call of the kind could take, over all its paths, counted up to the most. */
  public final int places(int ofKind, int most) {
    pend(ofKind);
    int places = 0;
    for (int path = 0; path < paths && places < most; path++) {
      places += places(path);
    }
    return Math.min(places, most);
  }

  /** The starts at which the pending request fits the path, or would if units were slots. */
  abstract int places(int path);

  /** How many paths of the table are involved when {@link #fullPaths} reaches a count. */
  public int pathsBehind(int fullPaths) {
    return fullPaths;
  }

  /** Makes a placement's units busy. */
  public abstract void occupy(long placement);

  /** Frees the units that a placement holds. */
  public abstract void release(long placement);

  /** Makes this hold what another copy of the same network holds. */
  public abstract void copyFrom(Occupancy other);

  final void pend(int ofKind) {
    kind = ofKind;
    first = table.firstPath[ofKind];
    paths = table.firstPath[ofKind + 1] - first;
    chosen = BLOCKED;
    found = BLOCKED;
  }

  /** The number in the table of one of the pending request's paths. */
  final int number(int path) {
    if (path < 0 || path >= paths) {
      throw new IllegalArgumentException(
          "there is no path %d; this request has %d, counted from 0".formatted(path, paths));
    }
    return first + path;
  }

  /** Whether the pending request fits the path at a start, which is not negative. */
  boolean fits(int path, int start) {
    return nextFit(path, start) == start;
  }

  /** Notes a start that a search found to fit, and returns it. */
  final int found(int number, int start) {
    found = placement(number, start);
    return start;
  }

  /** The placement at a start on the path with this number in the table. */
  public static long placement(int number, int start) {
    return (long) number << Integer.SIZE | Integer.toUnsignedLong(start);
  }

  /** The number in the table of the path that a placement takes. */
  public static int pathOf(long placement) {
    return (int) (placement >>> Integer.SIZE);
  }

  public static int startOf(long placement) {
    return (int) placement;
  }

  /** Every start at which the request that was last asked about fits one of its paths. */
  public final int[] starts(int path) {
    return IntStream.iterate(
            firstFit(path), start -> start != NONE, start -> nextFit(path, start + 1))
        .toArray();
  }

  @Override
  public final void take(int path, int start) {
    long placement = placement(number(path), start);
    if (chosen != BLOCKED) {
      throw new IllegalArgumentException("take was called twice for one request; return after it");
    }
    if (placement != found && (start < 0 || !fits(path, start))) {
      throw new IllegalArgumentException(
          "a request of width %d does not fit path %d at slot %d; take a start that nextFit gives"
              .formatted(width(path), path, start));
    }
    chosen = placement;
  }

  @Override
  public final String demand() {
    return table.demand[kind];
  }

  @Override
  public final String trafficClass() {
    return table.trafficClass[kind];
  }

  @Override
  public final int paths() {
    return paths;
  }

  @Override
  public final int width(int path) {
    return table.width(number(path));
  }

  @Override
  public final double length(int path) {
    return table.length[number(path)];
  }

  @Override
  public final int hops(int path) {
    return table.hops(number(path));
  }

  @Override
  public final int fibre(int path, int hop) {
    return table.resource(number(path), Objects.checkIndex(hop, hops(path)));
  }

  @Override
  public final Network network() {
    return this;
  }

  @Override
  public final int fibres() {
    return table.capacity.length;
  }

  @Override
  public final int slots(int fibre) {
    return table.capacity[fibre];
  }
}
