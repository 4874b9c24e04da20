package org.ribsim.kernel.method.surge.rib;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a rib forks, and into how many branches. What is still open of the event shrinks only as
 * the root of the time left, while a branch's cost shrinks as the time. So forks come at ages that
 * fall geometrically, and each band between two of them gets about the same work. Only speed
 * depends on these figures, which are in events.
 *
 * @param edges the ages that bound the bands, from the rib's length down to 0
 * @param splits by band, its copies for each copy of the band before
 * @param events about what a whole rib costs
 */
record Branching(double[] edges, int[] splits, double events) {
  /** The age of the first fork, in holding times, and of each later one to the one before. */
  private static final double FIRST_FORK = 1;

  private static final double RATIO = 0.12;

  /** The work on each later band, beside that on the first. */
  private static final double WORK = 0.8;

  /** A fork before the last is left out, unless it has this many branches. */
  private static final int LEAST_SPLIT = 3;

  /** A further fork must multiply the ends that this work pays for by so much. */
  private static final double LEAST_GAIN = 2;

  /** What a branch costs beside its offers. */
  private static final double START_EVENTS = 6;

  /** A tilt's traffic: the usual rate of offers, and the lasting calls that it adds. */
  record TiltedTraffic(double rate, double extraCalls, double holdingTime) {
    double events(double youngest, double oldest) {
      double extra = Math.exp(-youngest / holdingTime) - Math.exp(-oldest / holdingTime);
      return START_EVENTS + 2 * (rate * (oldest - youngest) + extraCalls * extra);
    }
  }

  /** The last argument is the cost of asking the rows and weighing the answer, at each end. */
  static Branching of(TiltedTraffic traffic, double length, double endEvents) {
    double first = Math.min(length / 2, FIRST_FORK * traffic.holdingTime());
    double work = 0;
    List<Double> edges = new ArrayList<>(List.of(length));
    IntStream.Builder splits = IntStream.builder().add(1);
    double copies = 1;
    double events = traffic.events(0, length) + endEvents;
    boolean last = false;
    for (double age = first; !last; age *= RATIO) {
      double toEnd = traffic.events(0, age) + endEvents;
      last = toEnd < LEAST_GAIN * (traffic.events(0, age * RATIO) + endEvents);
      if (copies == 1) {
        work = WORK * traffic.events(age, length);
      }
      double each = last ? toEnd : traffic.events(age * RATIO, age);
      int split = (int) Math.round(work / each / copies);
      if (split >= (last ? 2 : LEAST_SPLIT)) {
        edges.add(age);
        splits.add(split);
        events += copies * (split - 1) * toEnd;
        copies *= split;
      }
    }
    edges.add(0.0);
    return new Branching(
        edges.stream().mapToDouble(age -> age).toArray(), splits.build().toArray(), events);
  }
}
