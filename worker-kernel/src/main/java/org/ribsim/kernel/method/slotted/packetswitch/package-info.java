/** Simulation of the optical packet switch, one independent slot at a time. Internal. */
@NullMarked
package org.ribsim.kernel.method.slotted.packetswitch;

import org.jspecify.annotations.NullMarked;
