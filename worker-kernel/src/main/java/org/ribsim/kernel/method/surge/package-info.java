/** Rare blocking under any policy, by tilting the offered calls. Internal. */
@NullMarked
package org.ribsim.kernel.method.surge;

import org.jspecify.annotations.NullMarked;
