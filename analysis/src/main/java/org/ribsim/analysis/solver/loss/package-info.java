/**
 * Exact blocking in loss networks, by code that shares only the model with the simulators.
 * Internal.
 */
@NullMarked
package org.ribsim.analysis.solver.loss;

import org.jspecify.annotations.NullMarked;
