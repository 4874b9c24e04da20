/**
 * The public Java API. A {@link org.ribsim.api.Simulation} says what to work out, and {@link
 * org.ribsim.api.Ribsim} has a method for each command. Apart from {@link org.ribsim.api.policy},
 * all other packages are internal.
 */
@NullMarked
package org.ribsim.api;

import org.jspecify.annotations.NullMarked;
