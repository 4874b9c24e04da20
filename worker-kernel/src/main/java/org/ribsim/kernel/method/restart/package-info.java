/** RESTART for all the rows of a loss network with alternate routes at once. */
@NullMarked
package org.ribsim.kernel.method.restart;

import org.jspecify.annotations.NullMarked;
