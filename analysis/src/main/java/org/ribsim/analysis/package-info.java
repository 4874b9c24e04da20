/** The list of solvers. The packages below estimate, solve, optimise and report. Internal. */
@NullMarked
package org.ribsim.analysis;

import org.jspecify.annotations.NullMarked;
