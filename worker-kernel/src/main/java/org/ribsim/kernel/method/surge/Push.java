package org.ribsim.kernel.method.surge;

import java.util.BitSet;

/**
 * A way's change of measure over a rib that ends at time 0, with its likelihood ratio. The factor
 * of a path is exp(θ·units). A feeder need not stay full to the end, so its θ may apply to the
 * calls that last until an earlier release instead; the rib then follows two pulses in turn.
 */
final class Push {
  /** The pulses before and after the release. They are the same if that is at time 0. */
  final Pulse early;

  final Pulse late;

  private final Mesh mesh;
  private final Way way;

  /** The paths that meet the way, in order. The arrays below go by them. */
  private final int[] paths;

  /** The logarithm of the mean factor of a call that is in progress at the start. */
  private final double[] logStartFactor;

  /**
   * The added calls for each unit of {@link Choices#openShare}: all along, and before the release.
   */
  private final double[] added;

  private final double[] addedEarly;

  /** exp(μ × release). */
  private final double[] survival;

  Push(Mesh mesh, Way way, double start, double release) {
    this.mesh = mesh;
    this.way = way;
    BitSet met = new BitSet();
    double[] staying = new double[mesh.capacity.length];
    double[] released = new double[staying.length];
    for (int k = 0; k < way.resources().length; k++) {
      (release < 0 && way.isFeeder(k) ? released : staying)[way.resources()[k]] = way.tilts()[k];
      for (int path : mesh.through[way.resources()[k]]) {
        met.set(path, mesh.load[mesh.call[path]] > 0);
      }
    }
    paths = met.stream().toArray();
    logStartFactor = new double[paths.length];
    added = new double[paths.length];
    addedEarly = new double[paths.length];
    survival = new double[paths.length];
    double[] earlyExcess = new double[paths.length];
    double[] lateExcess = new double[paths.length];
    for (int i = 0; i < paths.length; i++) {
      double load = mesh.load[mesh.call[paths[i]]];
      double serviceRate = mesh.serviceRate[mesh.call[paths[i]]];
      lateExcess[i] = Math.exp(mesh.price(paths[i], staying)) - 1;
      survival[i] = release < 0 ? Math.exp(serviceRate * release) : 1;
      double feeding = release < 0 ? Math.exp(mesh.price(paths[i], released)) - 1 : 0;
      double gain = (1 + lateExcess[i] * survival[i]) * feeding;
      earlyExcess[i] = lateExcess[i] * survival[i] + gain;
      added[i] = load * lateExcess[i];
      addedEarly[i] = load * gain / survival[i];
      logStartFactor[i] = Math.log(1 + earlyExcess[i] * Math.exp(serviceRate * (start - release)));
    }
    late = new Pulse(mesh, 0, paths, lateExcess);
    early = release < 0 ? new Pulse(mesh, release, paths, earlyExcess) : late;
  }

  /**
   * The part of the log-likelihood ratio, tilted over plain, that the chain's start state fixes.
   */
  double logRatioOfStart(int[] start) {
    double sum = 0;
    for (int i = 0; i < paths.length; i++) {
      sum -= start[mesh.countIndex[paths[i]]] * logStartFactor[i];
    }
    return sum;
  }

  /** The part that the traffic at the release fixes. */
  double logRatioOfRelease(Traffic traffic) {
    double sum = 0;
    for (int k = 0; k < way.resources().length; k++) {
      sum += way.isFeeder(k) ? way.tilts()[k] * traffic.occupancy(way.resources()[k]) : 0;
    }
    for (int i = 0; i < paths.length && early.end < 0; i++) {
      sum -= addedEarly[i] * traffic.choices().openShare(paths[i], survival[i]);
    }
    return sum;
  }

  /** The rest, from the traffic at time 0 and its open shares by path. */
  double logRatioOfEnd(Traffic traffic, double[] openShares) {
    double sum = 0;
    for (int k = 0; k < way.resources().length; k++) {
      sum += way.isFeeder(k) ? 0 : way.tilts()[k] * traffic.occupancy(way.resources()[k]);
    }
    for (int i = 0; i < paths.length; i++) {
      sum -= added[i] * openShares[paths[i]];
    }
    return sum;
  }
}
