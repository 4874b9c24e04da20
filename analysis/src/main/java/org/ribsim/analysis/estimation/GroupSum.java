package org.ribsim.analysis.estimation;

import java.io.Serializable;

/**
 * One jackknife group's sums for one term of a row: a line of the input of the SQL jackknife. The
 * row is the sum over its terms of exp(logScale) × Σ numerator / Σ denominator.
 */
public record GroupSum(
    int row, int term, int group, double logScale, double numerator, double denominator, long hits)
    implements Serializable {}
