/** Exact loss in burst networks. Internal. */
@NullMarked
package org.ribsim.analysis.solver.burst;

import org.jspecify.annotations.NullMarked;
