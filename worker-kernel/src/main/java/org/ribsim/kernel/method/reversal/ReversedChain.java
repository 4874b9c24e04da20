package org.ribsim.kernel.method.reversal;

import java.util.Arrays;
import org.ribsim.kernel.random.RandomStream;

/**
 * A subnetwork that runs backwards in time, as the network without drops would: customers come back
 * into node 0, and each server sends its last customer back to where it may have come from. That is
 * exact while no queue upstream is full. Otherwise the step has a weight, the flow into the state
 * over the flow out of it.
 *
 * <p>One customer may be tagged with the node at which it entered. Its way back is then fixed.
 */
final class ReversedChain {
  private final UpstreamNetwork subnetwork;
  private final PairCorrection correction;
  private final int[] length;

  /** By event that may have led here: its reversed rate. Copies share this scratch space. */
  private final double[] rates;

  /** The sum of the lengths' distances from the usual ones. */
  private int distance;

  /** The number of full nodes, other than node 0. */
  private int crowded;

  /** The tagged customer's node, or -1, with its place from the head, and where it entered. */
  private int tagNode = -1;

  private int tagPlace;
  private int tagEntry;

  /** The empty state. */
  ReversedChain(UpstreamNetwork subnetwork, PairCorrection correction) {
    this(subnetwork, correction, new double[3 * subnetwork.size()]);
  }

  private ReversedChain(UpstreamNetwork subnetwork, PairCorrection correction, double[] rates) {
    this.subnetwork = subnetwork;
    this.correction = correction;
    this.rates = rates;
    length = new int[subnetwork.size()];
    for (int usual : subnetwork.usual()) {
      distance += usual;
    }
  }

  ReversedChain copy() {
    ReversedChain copy = new ReversedChain(subnetwork, correction, rates);
    System.arraycopy(length, 0, copy.length, 0, length.length);
    copy.distance = distance;
    copy.crowded = crowded;
    copy.tagNode = tagNode;
    copy.tagPlace = tagPlace;
    copy.tagEntry = tagEntry;
    return copy;
  }

  /** A state drawn from the product form, in which node 0 is full if asked. */
  static ReversedChain draw(
      UpstreamNetwork subnetwork, PairCorrection correction, boolean full, RandomStream random) {
    ReversedChain chain = new ReversedChain(subnetwork, correction);
    for (int node = 0; node < chain.length.length; node++) {
      chain.add(
          node,
          node == 0 && full ? subnetwork.capacity()[0] : subnetwork.laws()[node].draw(random));
    }
    return chain;
  }

  /**
   * Goes back to just before a customer comes to node 0, and tells whether there is such a state.
   *
   * @param entry the node at which that customer entered, or -1 for any
   */
  boolean beforeArrival(int entry, RandomStream random) {
    int origin = entry < 0 ? subnetwork.drawOrigin(0, random) : subnetwork.towards(entry, 0);
    if (origin >= 0 && isFull(origin)) {
      return false;
    }
    tagPlace = origin < 0 ? 1 : putBack(origin, random);
    tagNode = entry < 0 ? -1 : origin;
    tagEntry = entry;
    return true;
  }

  double logCorrection() {
    return correction.log(length);
  }

  /** How many customers it is from the usual state, in which none may be tagged. */
  int distance() {
    return tagNode < 0 ? distance : Math.max(1, distance);
  }

  /** Undoes one event, and returns the factor of the weight. It is 0 if nothing leads here. */
  double step(RandomStream random) {
    return correction.isNone() && crowded == 0 && !isFull(0)
        ? stepFreely(random)
        : stepWithWeight(random);
  }

  private double stepFreely(RandomStream random) {
    double rate = subnetwork.offered()[0];
    for (int node = 0; node < length.length; node++) {
      rate += subnetwork.departureRate(node, length[node]);
    }
    double rest = random.nextDouble() * rate;
    int node = 0;
    while (node < length.length && (rest -= subnetwork.departureRate(node, length[node])) >= 0) {
      node++;
    }
    if (node == length.length) {
      putBack(0, random);
    } else {
      sendBack(
          node,
          isTagLast(node)
              ? subnetwork.towards(tagEntry, node)
              : subnetwork.drawOrigin(node, random),
          random);
    }
    return 1;
  }

  /**
   * Lists every event that may have led here. For node n, event 3n is a customer who left the
   * subnetwork from it, 3n + 1 one who came to it from outside, and 3n + 2 one that it passed on.
   */
  double stepWithWeight(RandomStream random) {
    double here = logCorrection();
    double in = 0;
    double out = 0;
    for (int node = 0; node < length.length; node++) {
      int next = subnetwork.next()[node];
      rates[3 * node] = corrected(leavingRate(node), -1, node, here);
      rates[3 * node + 1] = corrected(joiningRate(node, -1), node, -1, here);
      rates[3 * node + 2] = next < 0 ? 0 : corrected(joiningRate(next, node), next, node, here);
      in += rates[3 * node] + rates[3 * node + 1] + rates[3 * node + 2];
      out += subnetwork.departureRate(node, length[node]);
      out += isFull(node) ? 0 : subnetwork.outsideRate()[node];
    }
    double rest = random.nextDouble() * in;
    for (int event = 0; event < rates.length; event++) {
      if ((rest -= rates[event]) < 0) {
        int node = event / 3;
        switch (event % 3) {
          case 0 -> putBack(node, random);
          case 1 -> sendBack(node, -1, random);
          default -> sendBack(subnetwork.next()[node], node, random);
        }
        return in / out;
      }
    }
    return 0;
  }

  /** The rate of a move back from one node to another, or -1, times the correction's ratio. */
  private double corrected(double rate, int from, int to, double here) {
    if (rate == 0 || correction.isNone()) {
      return rate;
    }
    shift(from, to, 1);
    double there = logCorrection();
    shift(from, to, -1);
    return rate * Math.exp(there - here);
  }

  private void shift(int from, int to, int customers) {
    if (from >= 0) {
      length[from] -= customers;
    }
    if (to >= 0) {
      length[to] += customers;
    }
  }

  /** The reversed rate at which a customer left the subnetwork from the node, served or dropped. */
  private double leavingRate(int node) {
    boolean leaves = node == 0 || isFull(subnetwork.next()[node]);
    return leaves && !isFull(node) ? subnetwork.offered()[node] : 0;
  }

  /** The reversed rate at which the node's last customer came from the origin. */
  private double joiningRate(int node, int origin) {
    if (length[node] == 0 || (origin >= 0 && isFull(origin))) {
      return 0;
    }
    double rate = subnetwork.departureRate(node, length[node]);
    if (isTagLast(node)) {
      return origin == subnetwork.towards(tagEntry, node) ? rate : 0;
    }
    double flow = origin < 0 ? subnetwork.outsideRate()[node] : subnetwork.offered()[origin];
    return rate * flow / subnetwork.offered()[node];
  }

  @Override
  public String toString() {
    return Arrays.toString(length)
        + (tagNode < 0 ? "" : ", tagged at node " + tagNode + ", place " + tagPlace);
  }

  private boolean isTagLast(int node) {
    return node == tagNode && tagPlace == length[node];
  }

  private boolean isFull(int node) {
    return length[node] == subnetwork.capacity()[node];
  }

  private void sendBack(int node, int origin, RandomStream random) {
    boolean tagged = isTagLast(node);
    add(node, -1);
    int place = origin < 0 ? 1 : putBack(origin, random);
    if (tagged) {
      tagNode = origin;
      tagPlace = place;
    }
  }

  /**
   * Puts a customer back at any of the node's busy servers, and returns its place from the head.
   */
  private int putBack(int node, RandomStream random) {
    add(node, 1);
    int busy = Math.min(length[node], subnetwork.servers()[node]);
    int place = busy == 1 ? 1 : 1 + (int) (random.nextDouble() * busy);
    tagPlace += node == tagNode && place <= tagPlace ? 1 : 0;
    return place;
  }

  private void add(int node, int customers) {
    crowded -= node > 0 && isFull(node) ? 1 : 0;
    int excess = length[node] - subnetwork.usual()[node];
    distance += Math.abs(excess + customers) - Math.abs(excess);
    length[node] += customers;
    crowded += node > 0 && isFull(node) ? 1 : 0;
  }
}
