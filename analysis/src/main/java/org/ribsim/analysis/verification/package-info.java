/** The cross-check of one run by another: its size, and its verdict. Internal. */
@NullMarked
package org.ribsim.analysis.verification;

import org.jspecify.annotations.NullMarked;
