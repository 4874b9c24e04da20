/** The burst-switched line and its chain. Internal. */
@NullMarked
package org.ribsim.kernel.model.burst;

import org.jspecify.annotations.NullMarked;
