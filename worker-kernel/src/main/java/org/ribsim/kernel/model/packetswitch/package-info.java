/** The slotted optical packet switch. Internal. */
@NullMarked
package org.ribsim.kernel.model.packetswitch;

import org.jspecify.annotations.NullMarked;
