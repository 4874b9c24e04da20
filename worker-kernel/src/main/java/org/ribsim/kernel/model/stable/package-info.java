/** The queue with stable traffic: its laws, and its noise as an autoregression. Internal. */
@NullMarked
package org.ribsim.kernel.model.stable;

import org.jspecify.annotations.NullMarked;
