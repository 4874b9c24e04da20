package org.ribsim.kernel.model.queue;

/** The capability of a queue network with one server at each queue, as in Hsu's methods. */
public record SingleServerQueues(QueueNetwork network) {}
