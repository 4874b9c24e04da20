package org.ribsim.analysis.estimation;

import java.util.function.BiPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * What the next of a method's {@link Rounds} is to reach.
 *
 * @param precision by row, the relative error; infinite for a row that needs no more work
 * @param replaceable whether another method is waiting for the rows that keep failing
 * @param rowEvents what that method would spend on a row; infinite if cost is no reason to leave
 *     one to it
 * @param budget the most events for all the rounds together
 * @param contradicted whether a cross-check rejects a row's estimate
 */
record Aim(
    IntToDoubleFunction precision,
    boolean replaceable,
    double rowEvents,
    double budget,
    BiPredicate<Integer, Ratio> contradicted) {}
