/** A-cycles under constant factors on the rates, which three published methods share. Internal. */
@NullMarked
package org.ribsim.kernel.method.published.tilted;

import org.jspecify.annotations.NullMarked;
