/** Ordinary simulation of the Markov models. Internal. */
@NullMarked
package org.ribsim.kernel.method.mc;

import org.jspecify.annotations.NullMarked;
