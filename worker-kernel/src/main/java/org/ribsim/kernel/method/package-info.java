/** What a simulation method is. Each family of methods has a package below. Internal. */
@NullMarked
package org.ribsim.kernel.method;

import org.jspecify.annotations.NullMarked;
