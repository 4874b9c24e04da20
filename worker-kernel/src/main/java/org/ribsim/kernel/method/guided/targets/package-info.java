/** The rare events of each Markov model, described for a guide to learn. Internal. */
@NullMarked
package org.ribsim.kernel.method.guided.targets;

import org.jspecify.annotations.NullMarked;
