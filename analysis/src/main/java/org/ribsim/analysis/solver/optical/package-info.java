/**
 * The Markov chain of a small optical network. It shares no code with the simulator, so that each
 * can test the other. Internal.
 */
@NullMarked
package org.ribsim.analysis.solver.optical;

import org.jspecify.annotations.NullMarked;
