/** Importance sampling on the standard clock, as in chapter 3 of Hsu (2006). */
@NullMarked
package org.ribsim.kernel.method.published.issc;

import org.jspecify.annotations.NullMarked;
