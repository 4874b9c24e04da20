/** Scenarios of optical networks. Internal. */
@NullMarked
package org.ribsim.driver.scenario.optical;

import org.jspecify.annotations.NullMarked;
