/** Importance sampling of queue networks backwards in time, from the loss to the empty system. */
@NullMarked
package org.ribsim.kernel.method.reversal;

import org.jspecify.annotations.NullMarked;
