/** Optical networks with wavelengths or elastic spectrum. Internal. */
@NullMarked
package org.ribsim.kernel.model.optical;

import org.jspecify.annotations.NullMarked;
