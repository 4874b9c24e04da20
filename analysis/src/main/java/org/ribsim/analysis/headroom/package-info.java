/** Finds the load at which the worst of some rows has a given value. Internal. */
@NullMarked
package org.ribsim.analysis.headroom;

import org.jspecify.annotations.NullMarked;
