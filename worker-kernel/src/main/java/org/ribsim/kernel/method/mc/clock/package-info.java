/**
 * The accelerator of {@code mc} for product-form loss networks, on the standard clock. Internal.
 */
@NullMarked
package org.ribsim.kernel.method.mc.clock;

import org.jspecify.annotations.NullMarked;
