/** Simulation of a slotted queue with stable traffic. Internal. */
@NullMarked
package org.ribsim.kernel.method.slotted.stable;

import org.jspecify.annotations.NullMarked;
