/** Importance sampling for large meshes with alternate routes, by a surge of lasting calls. */
@NullMarked
package org.ribsim.kernel.method.surge;

import org.jspecify.annotations.NullMarked;
