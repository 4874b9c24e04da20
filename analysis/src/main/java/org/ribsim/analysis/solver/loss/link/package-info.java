/** Blocking on one link, which exact solvers and approximations build on. Internal. */
@NullMarked
package org.ribsim.analysis.solver.loss.link;

import org.jspecify.annotations.NullMarked;
