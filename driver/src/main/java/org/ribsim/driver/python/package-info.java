/**
 * The JVM's side of the Python package. Python turns keywords into a command line, and gets back
 * JSON events: messages, progress and at last the result.
 */
@NullMarked
package org.ribsim.driver.python;

import org.jspecify.annotations.NullMarked;
