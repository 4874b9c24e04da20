/** Factors tuned by the cross-entropy method, {@code cross-entropy}. Internal. */
@NullMarked
package org.ribsim.kernel.method.published.crossentropy;

import org.jspecify.annotations.NullMarked;
