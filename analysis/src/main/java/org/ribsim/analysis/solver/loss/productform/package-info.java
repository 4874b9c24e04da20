/** Exact blocking in loss networks with fixed routes. Internal. */
@NullMarked
package org.ribsim.analysis.solver.loss.productform;

import org.jspecify.annotations.NullMarked;
