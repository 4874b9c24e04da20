package org.ribsim.api.policy;

/**
 * A request for a connection, with its candidate paths. It is valid only during {@link
 * Policy#choose}, and only ribsim implements it. Paths, hops and slots count from 0.
 *
 * <p>In a loss network, or with {@code conversion: full}, it does not matter which slots a request
 * holds. A path with room then has one place for it, which starts at slot 0.
 */
public interface Request {
  /** What the searches return when there is no such slot. */
  int NONE = -1;

  /** The name of the request's demand, or of its call in a loss network. */
  String demand();

  /** The name of the request's class; empty if it has none. */
  String trafficClass();

  /** The number of paths that its class can use, in the scenario's order. */
  int paths();

  /** The slots or units that it needs on the path, guard included. */
  int width(int path);

  /** The path's length. In a loss network, it is the number of resources. */
  double length(int path);

  /** The number of fibres or resources on the path. */
  int hops(int path);

  /** The fibre or resource of a hop, as {@link #network} numbers them. */
  int fibre(int path, int hop);

  /** The lowest start, not below {@code from}, at which the request fits the path; or NONE. */
  int nextFit(int path, int from);

  /** The lowest start at which the request fits the path, or NONE. */
  default int firstFit(int path) {
    return nextFit(path, 0);
  }

  /** The highest start at which the request fits the path, or NONE. */
  int lastFit(int path);

  /** Where the gap that holds the free slot ends: the next busy slot, or the band's size. */
  int gapEnd(int path, int slot);

  /** The slots that are free on all of the path's fibres, less any that are reserved from it. */
  int freeSlots(int path);

  /** The whole network, as it is before this request. */
  Network network();

  /**
   * Admits the request on the path, in the slots from {@code start} on.
   *
   * @throws IllegalArgumentException if it does not fit there, or was admitted already
   */
  void take(int path, int start);
}
