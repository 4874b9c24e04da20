/** The published twists for the packet switch and the stable queue. Internal. */
@NullMarked
package org.ribsim.kernel.method.published.twists;

import org.jspecify.annotations.NullMarked;
