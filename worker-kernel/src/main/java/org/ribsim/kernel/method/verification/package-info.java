/** Cross-checks of one method by another. Internal. */
@NullMarked
package org.ribsim.kernel.method.verification;

import org.jspecify.annotations.NullMarked;
