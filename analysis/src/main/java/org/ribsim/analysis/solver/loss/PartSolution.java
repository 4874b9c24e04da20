package org.ribsim.analysis.solver.loss;

import java.util.List;
import org.ribsim.analysis.solver.Solution;

/**
 * What the arrivals at a loss network see.
 *
 * @param events a probability for each of the network's {@code events()}
 * @param attemptRates by call: its mean rate of arrivals, admitted or not
 */
public record PartSolution(Solution events, List<Double> attemptRates) {}
