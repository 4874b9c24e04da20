/** What all Markov models share: the chain, its standard clock and its backbone. Internal. */
@NullMarked
package org.ribsim.kernel.engine;

import org.jspecify.annotations.NullMarked;
