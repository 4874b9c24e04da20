/** Scenarios of loss networks. Internal. */
@NullMarked
package org.ribsim.driver.scenario.loss;

import org.jspecify.annotations.NullMarked;
