package org.ribsim.kernel.method.guided.lumped;

import java.io.Serializable;
import java.util.Arrays;
import org.ribsim.kernel.engine.Guide;
import org.ribsim.kernel.model.loss.FixedBackbone;
import org.ribsim.kernel.model.loss.Probe;
import org.ribsim.kernel.model.loss.StandardClock;
import org.ribsim.kernel.random.ArrivalTable;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Deadline;

/**
 * The ribs of one resource, which score every wanted call through it at once. A call that several
 * resources block at the same moment is credited to the first of them in a fixed order, so the
 * resources' terms add up to the union.
 *
 * @param classOf by call: its size class, or the number of classes if it avoids the resource
 * @param arrivals by class, with the other calls last
 * @param rivals fits while no earlier resource can block any of the shares
 */
record LumpedGuide(
    FixedBackbone backbone,
    int resource,
    GuideTable tilts,
    int[] classOf,
    ArrivalTable[] arrivals,
    CallTerm[] shares,
    Probe rivals,
    boolean canMissPaths)
    implements Guide<StandardClock> {
  /** In holding times. */
  private static final double BACKBONE_PER_RIB = 0.7;

  private static final int STOPS_PER_RIB = 6;
  private static final int EVENTS_PER_UNIT = 1000;
  private static final int PATIENCE = 400;

  /**
   * One call's term: the time for which this resource is in the given band or a higher one, while
   * the earlier resources of the call have room.
   */
  record CallTerm(int call, int band, Probe earlier) implements Serializable {}

  /** The guide that scores its resource's blocking whole, whatever the other resources do. */
  LumpedGuide withoutRivals() {
    Probe always = new Probe(new int[0], new long[0], new long[0]);
    return new LumpedGuide(
        backbone, resource, tilts, classOf, arrivals, shares, always, canMissPaths);
  }

  LumpedGuide with(GuideTable other, boolean doubtful) {
    return new LumpedGuide(backbone, resource, other, classOf, arrivals, shares, rivals, doubtful);
  }

  int cell(StandardClock clock) {
    return tilts.lumping.cell(
        clock, backbone.network().occupancy(clock.words(), resource), classOf);
  }

  @Override
  public int[] rows() {
    return Arrays.stream(shares).mapToInt(CallTerm::call).toArray();
  }

  @Override
  public double logScale(int i) {
    return tilts.logBlocking[shares[i].band()];
  }

  @Override
  public double entry(StandardClock clock) {
    return tilts.entry[cell(clock)];
  }

  @Override
  public double meanEntry() {
    return tilts.meanEntry;
  }

  @Override
  public RibBudget budget() {
    long memory = backbone.memoryEvents();
    return new RibBudget(
        Math.max(2, EVENTS_PER_UNIT / memory), BACKBONE_PER_RIB * memory, STOPS_PER_RIB);
  }

  @Override
  public Ribs<StandardClock> ribs(RandomStream random, Deadline deadline) {
    return new LumpedRib(
        this, PATIENCE * (backbone.memoryEvents() + tilts.lumping.width()), random, deadline);
  }
}
