/** Scenarios of queues with stable noise. Internal. */
@NullMarked
package org.ribsim.driver.scenario.stable;

import org.jspecify.annotations.NullMarked;
