/** Backbone and ribs under constant factors on a chain's rates, set by rule or by tuning. */
@NullMarked
package org.ribsim.kernel.method.published.tilted;

import org.jspecify.annotations.NullMarked;
