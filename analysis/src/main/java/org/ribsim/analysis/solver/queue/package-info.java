/** Exact and approximate loss in queue networks. Internal. */
@NullMarked
package org.ribsim.analysis.solver.queue;

import org.jspecify.annotations.NullMarked;
