/** Guided ribs for any chain, steered by a guide that a pilot learns. Internal. */
@NullMarked
package org.ribsim.kernel.method.guided.learned;

import org.jspecify.annotations.NullMarked;
