package org.ribsim.kernel.model.loss;

/**
 * The capability of a loss network whose stationary law follows from finitely many equations. Its
 * policy is built in. Either its traffic is steady and its routes are fixed, or each holding time
 * is made of exponential phases. Sources may be finite.
 */
public record SolvableLossNetwork(LossNetwork network) {}
