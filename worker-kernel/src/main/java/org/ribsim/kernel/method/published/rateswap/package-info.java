/** The exchange of arrival and service rates, {@code rate-swap}. Internal. */
@NullMarked
package org.ribsim.kernel.method.published.rateswap;

import org.jspecify.annotations.NullMarked;
