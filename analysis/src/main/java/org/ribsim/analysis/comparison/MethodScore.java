package org.ribsim.analysis.comparison;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.PointResult;

/**
 * How one method did on one row.
 *
 * @param requested the method as it was asked for, which may be {@code auto}
 * @param efficiency 1 / (relative error² × CPU seconds); absent without an error above 0
 * @param gain the efficiency over that of {@code mc}
 * @param theoretical whether the efficiency of {@code mc} comes from its binomial variance
 * @param disagreesWith the requested methods whose estimates are too far from this one for chance
 */
public record MethodScore(
    String requested,
    PointResult point,
    Finding finding,
    @Nullable Double efficiency,
    @Nullable Double gain,
    boolean theoretical,
    List<String> disagreesWith) {}
