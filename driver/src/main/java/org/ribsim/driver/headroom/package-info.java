/** Finds the load factor at a given blocking, for the points of a scenario. Internal. */
@NullMarked
package org.ribsim.driver.headroom;

import org.jspecify.annotations.NullMarked;
