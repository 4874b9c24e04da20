/** Splitting, which needs no change of measure. Internal. */
@NullMarked
package org.ribsim.kernel.method.splitting;

import org.jspecify.annotations.NullMarked;
