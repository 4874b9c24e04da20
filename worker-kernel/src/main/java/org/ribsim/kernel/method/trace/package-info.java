/** Stored sample paths of a queue network, which can be reweighted to other rates. */
@NullMarked
package org.ribsim.kernel.method.trace;

import org.jspecify.annotations.NullMarked;
