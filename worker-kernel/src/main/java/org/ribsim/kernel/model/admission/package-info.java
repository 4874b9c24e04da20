/** What a network holds, and the one rule by which a policy adds to it. Internal. */
@NullMarked
package org.ribsim.kernel.model.admission;

import org.jspecify.annotations.NullMarked;
