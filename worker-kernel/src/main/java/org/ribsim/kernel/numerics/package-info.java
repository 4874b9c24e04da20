/** Numerical routines that several methods share. Internal. */
@NullMarked
package org.ribsim.kernel.numerics;

import org.jspecify.annotations.NullMarked;
