/** Scenarios of packet switches. Internal. */
@NullMarked
package org.ribsim.driver.scenario.packetswitch;

import org.jspecify.annotations.NullMarked;
