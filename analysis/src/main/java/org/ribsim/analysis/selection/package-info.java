/** Which method serves a model: what {@code auto} picks, what checks it, and refusals. Internal. */
@NullMarked
package org.ribsim.analysis.selection;

import org.jspecify.annotations.NullMarked;
