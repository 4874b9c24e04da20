/** Serves a model by the methods of the simpler one that it reduces to. Internal. */
@NullMarked
package org.ribsim.kernel.method.reduced;

import org.jspecify.annotations.NullMarked;
