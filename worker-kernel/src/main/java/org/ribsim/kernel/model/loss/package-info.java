/** Loss networks: their chain, and the constant-time kernel for fixed routes. Internal. */
@NullMarked
package org.ribsim.kernel.model.loss;

import org.jspecify.annotations.NullMarked;
