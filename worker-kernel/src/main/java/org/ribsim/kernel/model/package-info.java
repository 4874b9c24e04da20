/** What a model is, and how it offers capabilities. Each model has a package below. Internal. */
@NullMarked
package org.ribsim.kernel.model;

import org.jspecify.annotations.NullMarked;
