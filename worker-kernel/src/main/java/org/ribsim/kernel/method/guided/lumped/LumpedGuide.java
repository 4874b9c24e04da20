package org.ribsim.kernel.method.guided.lumped;

import java.io.Serializable;
import org.ribsim.kernel.model.loss.ArrivalTable;
import org.ribsim.kernel.model.loss.Probe;

/**
 * The ribs of one resource, which score every wanted call through it at once. A call that several
 * resources block at the same moment is credited to the first of them in a fixed order, so the
 * families add up to the union.
 *
 * @param classOf by call: its size class, or the number of classes if it avoids the resource
 * @param arrivals by class, with the other calls last
 * @param rivals fits while no earlier resource can block any of the shares
 */
record LumpedGuide(
    int resource,
    TiltTable guide,
    int[] classOf,
    ArrivalTable[] arrivals,
    Share[] shares,
    Probe rivals)
    implements Serializable {

  /**
   * One call's term: the time for which this resource is in the given band or a higher one, while
   * the earlier resources of the call have room.
   */
  record Share(int term, int band, Probe earlier) implements Serializable {}

  /** The family that scores its resource's blocking whole, whatever the other resources do. */
  LumpedGuide withoutRivals() {
    Probe always = new Probe(new int[0], new long[0], new long[0]);
    return new LumpedGuide(resource, guide, classOf, arrivals, shares, always);
  }

  LumpedGuide with(TiltTable other) {
    return new LumpedGuide(resource, other, classOf, arrivals, shares, rivals);
  }
}
