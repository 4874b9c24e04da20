/**
 * Users' own policies: compiling them, carrying them to the executors, and telling their faults.
 */
@NullMarked
package org.ribsim.driver.plugin;

import org.jspecify.annotations.NullMarked;
