/** The keys that loss and optical networks share: paths, policies and traffic. Internal. */
@NullMarked
package org.ribsim.driver.scenario.network;

import org.jspecify.annotations.NullMarked;
