/** Factors tuned by simulated annealing, {@code sa-issc}. Internal. */
@NullMarked
package org.ribsim.kernel.method.published.annealed;

import org.jspecify.annotations.NullMarked;
