package org.ribsim.kernel.model.loss;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Demand;

/**
 * A fixed-route network laid out for the hot loops. Its stationary law depends on a call's rates
 * only through their ratio (Kelly 1991), so every call is given service rate 1 and its load as its
 * arrival rate: slow calls then mix as fast as any.
 *
 * <p>Occupancies are packed into longs. Each field is biased so that one unit too many carries into
 * a guard bit, which makes admission an add and a mask. The first two words are handled inline, at
 * addresses that the processor knows early, and any more through a list.
 */
public final class PackedNetwork implements Serializable {
  /** By call: the load in Erlang, or 0 if the call can never be admitted. */
  public final double[] load;

  /** At 2·call and 2·call+1: what the call adds to words 0 and 1. */
  private final long[] delta;

  /** The call's further words lie from moreFrom[call] to moreFrom[call+1]. */
  private final int[] moreFrom;

  private final int[] moreWord;
  private final long[] moreDelta;

  private final long[] empty;
  private final long[] guards;
  private final int[] wordOf;
  private final int[] shiftOf;
  private final int[] bitsOf;

  public PackedNetwork(LossNetwork network) {
    int resources = network.resources().size();
    wordOf = new int[resources];
    shiftOf = new int[resources];
    bitsOf = new int[resources];
    int words = 1;
    for (int resource = 0, used = 0; resource < resources; resource++) {
      int capacity = network.resources().get(resource).capacity();
      bitsOf[resource] = Integer.SIZE - Integer.numberOfLeadingZeros(capacity);
      if (used + bitsOf[resource] + 1 > Long.SIZE) {
        words++;
        used = 0;
      }
      wordOf[resource] = words - 1;
      shiftOf[resource] = used;
      used += bitsOf[resource] + 1;
    }
    empty = new long[Math.max(2, words)];
    guards = new long[empty.length];
    for (int resource = 0; resource < resources; resource++) {
      int capacity = network.resources().get(resource).capacity();
      empty[wordOf[resource]] += ((1L << bitsOf[resource]) - 1 - capacity) << shiftOf[resource];
      guards[wordOf[resource]] |= guard(resource);
    }
    int calls = network.calls().size();
    load = new double[calls];
    delta = new long[2 * calls];
    moreFrom = new int[calls + 1];
    List<Map.Entry<Integer, Long>> more = new ArrayList<>();
    for (int index = 0; index < calls; index++) {
      Call call = network.calls().get(index);
      boolean fits = call.demands().stream().allMatch(d -> network.admissionLimit(d, false) >= 0);
      load[index] = fits ? call.load() : 0;
      for (Map.Entry<Integer, Long> add : pack(fits ? call.demands() : List.of())) {
        if (add.getKey() < 2) {
          delta[2 * index + add.getKey()] = add.getValue();
        } else {
          more.add(add);
        }
      }
      moreFrom[index + 1] = more.size();
    }
    moreWord = more.stream().mapToInt(Map.Entry::getKey).toArray();
    moreDelta = more.stream().mapToLong(Map.Entry::getValue).toArray();
  }

  private List<Map.Entry<Integer, Long>> pack(List<Demand> demands) {
    Map<Integer, Long> adds = new TreeMap<>();
    for (Demand demand : demands) {
      int resource = demand.resource();
      adds.merge(wordOf[resource], (long) demand.units() << shiftOf[resource], Long::sum);
    }
    return List.copyOf(adds.entrySet());
  }

  private long guard(int resource) {
    return 1L << (shiftOf[resource] + bitsOf[resource]);
  }

  /** The words of a network with no calls in progress. */
  public long[] emptyWords() {
    return empty.clone();
  }

  public int occupancy(long[] words, int resource) {
    long field = (words[wordOf[resource]] - empty[wordOf[resource]]) >>> shiftOf[resource];
    return (int) (field & ((1L << bitsOf[resource]) - 1));
  }

  /** A test for demands on distinct resources, none of them above its resource's capacity. */
  public Probe probe(List<Demand> demands) {
    List<Map.Entry<Integer, Long>> adds = pack(demands);
    return new Probe(
        adds.stream().mapToInt(Map.Entry::getKey).toArray(),
        adds.stream().mapToLong(Map.Entry::getValue).toArray(),
        adds.stream().mapToLong(add -> guards[add.getKey()]).toArray());
  }

  /**
   * Adds the call's units if the sign is 1, or takes them off if it is -1, and tells whether all
   * resources are within capacity. If not, the caller must take the units off again.
   */
  public boolean add(long[] words, int call, long sign) {
    words[0] += sign * delta(call, 0);
    words[1] += sign * delta(call, 1);
    return ((words[0] & guards[0]) | (words[1] & guards[1]) | addFurther(words, call, sign)) == 0;
  }

  /** What the call adds to word 0 or 1, for a loop that keeps these in registers. */
  long delta(int call, int word) {
    return delta[2 * call + word];
  }

  /** The word's guard bits, which are none if it is unused. */
  long guards(int word) {
    return guards[word];
  }

  /** Adds to the words after the first two, and returns those of their guard bits that are set. */
  long addFurther(long[] words, int call, long sign) {
    long over = 0;
    if (moreWord.length > 0) {
      for (int i = moreFrom[call]; i < moreFrom[call + 1]; i++) {
        over |= (words[moreWord[i]] += sign * moreDelta[i]) & guards[moreWord[i]];
      }
    }
    return over;
  }
}
