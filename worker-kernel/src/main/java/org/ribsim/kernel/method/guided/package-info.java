/** The guided method: ribs steered by an approximate value function. Internal. */
@NullMarked
package org.ribsim.kernel.method.guided;

import org.jspecify.annotations.NullMarked;
