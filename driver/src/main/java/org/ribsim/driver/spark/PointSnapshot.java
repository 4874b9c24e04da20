package org.ribsim.driver.spark;

import java.io.Serializable;
import java.util.List;
import org.ribsim.analysis.jackknife.TermSums;
import org.ribsim.analysis.result.Finding;
import org.ribsim.driver.store.Milestone;
import org.ribsim.kernel.sampling.TuningTable;

/**
 * A point as it stands, without its sampler. The bulky parts stay packed on the driver.
 *
 * @param id the point's position in the {@link Workload}
 * @param findings with the plain jackknife's figures, which the SQL jackknife's then replace
 * @param methods those that have sampled or checked it
 * @param blocks the point's file in the store; empty if there is no store
 */
record PointSnapshot(
    int id,
    List<Finding> findings,
    Serialized<List<TermSums>> terms,
    long events,
    double cpuSeconds,
    boolean complete,
    List<String> methods,
    List<String> notes,
    List<TuningTable> tuning,
    List<Milestone> history,
    byte[] blocks)
    implements Serializable {

  long size() {
    return (long) terms.size() + blocks.length;
  }
}
