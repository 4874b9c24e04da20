/** Networks of finite queues, and their chain. Internal. */
@NullMarked
package org.ribsim.kernel.model.queue;

import org.jspecify.annotations.NullMarked;
