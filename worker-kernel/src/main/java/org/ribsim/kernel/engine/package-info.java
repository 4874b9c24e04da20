/** What the general methods share: capabilities, the backbone, ribs and branching. Internal. */
@NullMarked
package org.ribsim.kernel.engine;

import org.jspecify.annotations.NullMarked;
