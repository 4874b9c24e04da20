/**
 * A forecast of a call network's blocking from its links' capacities, quick enough to be asked
 * about tens of thousands of choices. It only steers a search, which corrects it by simulation.
 */
@NullMarked
package org.ribsim.analysis.optimize.links;

import org.jspecify.annotations.NullMarked;
