package org.ribsim.kernel.model.loss;

/**
 * The capability of a loss network whose stationary law is π(n) ∝ Π ρⁿ/n! on the feasible states
 * (Kelly 1991). Only the loads ρ matter then, whatever the law of the holding times.
 *
 * @param network one with that law, whose calls are Poisson and exponential, and have one route
 *     each
 */
public record ProductForm(LossNetwork network) {}
