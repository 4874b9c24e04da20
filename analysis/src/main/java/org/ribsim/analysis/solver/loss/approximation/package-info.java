/** Analytic approximations of blocking in loss networks. Internal. */
@NullMarked
package org.ribsim.analysis.solver.loss.approximation;

import org.jspecify.annotations.NullMarked;
