/** What every model's folder builds on: shapes of values, names, and YAML output. Internal. */
@NullMarked
package org.ribsim.driver.scenario.format;

import org.jspecify.annotations.NullMarked;
