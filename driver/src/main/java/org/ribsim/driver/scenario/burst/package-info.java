/** Scenarios of burst networks. Internal. */
@NullMarked
package org.ribsim.driver.scenario.burst;

import org.jspecify.annotations.NullMarked;
