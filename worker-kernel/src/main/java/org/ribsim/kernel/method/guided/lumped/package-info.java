/** Guided ribs for fixed routes, steered by each resource's lumped chain. Internal. */
@NullMarked
package org.ribsim.kernel.method.guided.lumped;

import org.jspecify.annotations.NullMarked;
