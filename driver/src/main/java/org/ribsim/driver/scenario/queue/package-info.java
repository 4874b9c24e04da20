/** Scenarios of queue networks. Internal. */
@NullMarked
package org.ribsim.driver.scenario.queue;

import org.jspecify.annotations.NullMarked;
