/** The built-in policies, and users' own. Internal. */
@NullMarked
package org.ribsim.kernel.model.policy;

import org.jspecify.annotations.NullMarked;
