/** Ribs with tilted offers, and their likelihood ratios. Internal. */
@NullMarked
package org.ribsim.kernel.method.surge.rib;

import org.jspecify.annotations.NullMarked;
