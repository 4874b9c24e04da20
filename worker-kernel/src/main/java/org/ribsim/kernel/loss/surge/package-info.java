/** Importance sampling for large meshes with alternate routes, by a surge of lasting calls. */
@NullMarked
package org.ribsim.kernel.loss.surge;

import org.jspecify.annotations.NullMarked;
