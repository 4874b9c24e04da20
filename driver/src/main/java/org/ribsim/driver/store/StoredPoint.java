package org.ribsim.driver.store;

import java.util.List;
import org.ribsim.analysis.result.PointResult;
import org.ribsim.kernel.sampling.TuningTable;

/**
 * All that the store keeps of a simulated point.
 *
 * @param position its position in its study
 * @param complete whether the rounds ended by themselves, and not by a time limit or a signal
 * @param methods those that sampled it or checked it
 * @param history milestones that follow those already stored
 * @param blocks from {@link BlocksFile#encode}
 */
public record StoredPoint(
    int position,
    PointResult result,
    boolean complete,
    List<String> methods,
    List<Milestone> history,
    List<TuningTable> tuning,
    byte[] blocks) {}
