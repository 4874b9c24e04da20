/** Ribs for small chains, steered by a guide solved on every state. Internal. */
@NullMarked
package org.ribsim.kernel.method.guided.tabulated;

import org.jspecify.annotations.NullMarked;
