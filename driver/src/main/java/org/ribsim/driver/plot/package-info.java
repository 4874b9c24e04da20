/** From a store's estimates to a figure for print: SVG, PDF or PNG, drawn without a display. */
@NullMarked
package org.ribsim.driver.plot;

import org.jspecify.annotations.NullMarked;
