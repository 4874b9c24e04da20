/**
 * Whole Markov chains, solved without subtraction so that tiny probabilities keep their digits.
 * Internal.
 */
@NullMarked
package org.ribsim.analysis.solver.markov;

import org.jspecify.annotations.NullMarked;
