/** The ways to a row's event, by a large-deviations model of the network. Internal. */
@NullMarked
package org.ribsim.kernel.method.surge.fluid;

import org.jspecify.annotations.NullMarked;
