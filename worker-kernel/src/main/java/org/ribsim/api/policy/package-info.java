/** What a user implements to try a routing and spectrum assignment policy of their own. */
@NullMarked
package org.ribsim.api.policy;

import org.jspecify.annotations.NullMarked;
