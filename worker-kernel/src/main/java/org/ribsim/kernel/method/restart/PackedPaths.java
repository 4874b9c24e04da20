package org.ribsim.kernel.method.restart;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;
import org.ribsim.kernel.random.ArrivalTable;

/**
 * A network's paths as what they add to a few words, in which each resource has a field. A field
 * starts so high that one unit beyond the capacity sets its top bit, so one addition for each word
 * both places a call and tests all of its resources.
 */
final class PackedPaths implements Serializable {
  final int words;

  /** The top bits of a word's fields. */
  final long guards;

  /** From (2 path) × words on: what a call adds; from (2 path + 1) × words on: its negative. */
  final long[] changes;

  /** Picks the first path of an arriving call. Time is in holding times. */
  final ArrivalTable arrivals;

  /** By first path: the end of its call's paths. */
  final int[] endOfPaths;

  /** By path: what must be free, the reserve included. */
  private final long[] needs;

  /** The most that any path needs of each resource. */
  private final long[] widest;

  private final long[] empty;
  private final int[] wordOf;
  private final int[] shiftOf;
  private final int bits;

  PackedPaths(LossNetwork network) {
    int resources = network.resources().size();
    bits = bits(network);
    words = words(network);
    int fields = Long.SIZE / bits;
    guards = IntStream.range(0, fields).mapToLong(f -> 1L << (f * bits + bits - 1)).sum();
    wordOf = IntStream.range(0, resources).map(r -> r / fields).toArray();
    shiftOf = IntStream.range(0, resources).map(r -> r % fields * bits).toArray();
    List<Call> calls = network.calls();
    int paths = calls.stream().mapToInt(call -> call.routes().size()).sum();
    changes = new long[2 * paths * words];
    needs = new long[paths * words];
    int[] firstPath = new int[calls.size() + 1];
    endOfPaths = new int[paths];
    double[] loads = new double[paths];
    int[] most = new int[resources];
    for (int call = 0, path = 0; call < calls.size(); call++) {
      for (LossNetwork.Route route : calls.get(call).routes()) {
        for (Demand demand : route.demands()) {
          int resource = demand.resource();
          int capacity = network.resources().get(resource).capacity();
          int needed =
              capacity - Math.max(-1, network.admissionLimit(demand, path > firstPath[call]));
          int units = Math.min(demand.units(), capacity + 1);
          add(changes, 2 * path, resource, units);
          add(changes, 2 * path + 1, resource, -units);
          add(needs, path, resource, needed);
          most[resource] = Math.max(most[resource], needed);
        }
        path++;
      }
      firstPath[call + 1] = path;
      endOfPaths[firstPath[call]] = path;
      loads[firstPath[call]] = calls.get(call).load();
    }
    arrivals = new ArrivalTable(IntStream.of(firstPath).limit(calls.size()).toArray(), loads);
    empty = new long[words];
    widest = new long[words];
    for (int r = 0; r < resources; r++) {
      add(empty, 0, r, (1 << (bits - 1)) - 1 - network.resources().get(r).capacity());
      add(widest, 0, r, most[r]);
    }
  }

  private static int bits(LossNetwork network) {
    int largest =
        network.resources().stream().mapToInt(LossNetwork.Resource::capacity).max().orElse(0);
    return Integer.SIZE - Integer.numberOfLeadingZeros(largest) + 1;
  }

  static int words(LossNetwork network) {
    return (network.resources().size() - 1) / (Long.SIZE / bits(network)) + 1;
  }

  private void add(long[] table, int row, int resource, long units) {
    table[row * words + wordOf[resource]] += units << shiftOf[resource];
  }

  long[] emptyWords() {
    return empty.clone();
  }

  int occupancy(long[] state, int resource) {
    int word = wordOf[resource];
    return (int) ((state[word] - empty[word]) >>> shiftOf[resource]) & ((1 << bits) - 1);
  }

  boolean fits(long[] state, int path) {
    long over = 0;
    for (int word = 0; word < words; word++) {
      over |= state[word] + needs[path * words + word];
    }
    return (over & guards) == 0;
  }

  /** The guards, in one word, of the resources on which some path has no room. */
  long crowded(long[] state, int word) {
    return (state[word] + widest[word]) & guards;
  }

  /** The resource of the lowest of these guards. */
  int resource(int word, long someGuards) {
    return word * (Long.SIZE / bits) + Long.numberOfTrailingZeros(someGuards) / bits;
  }

  /** Adds a row of {@link #changes}. */
  void apply(long[] state, int change) {
    for (int word = 0; word < words; word++) {
      state[word] += changes[change * words + word];
    }
  }
}
