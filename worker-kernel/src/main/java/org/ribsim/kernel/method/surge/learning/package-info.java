/** Learning a mixture of tilts by the cross-entropy method. Internal. */
@NullMarked
package org.ribsim.kernel.method.surge.learning;

import org.jspecify.annotations.NullMarked;
