/** Calls offered to a network, and their simulation under any policy. Internal. */
@NullMarked
package org.ribsim.kernel.model.traffic;

import org.jspecify.annotations.NullMarked;
