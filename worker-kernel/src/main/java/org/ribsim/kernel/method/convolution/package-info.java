/** Inverse convolution: static sampling of a product-form loss network's stationary law. */
@NullMarked
package org.ribsim.kernel.method.convolution;

import org.jspecify.annotations.NullMarked;
