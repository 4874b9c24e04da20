package org.ribsim.kernel.engine;

import java.io.Serializable;

/**
 * A special case of a target, which a guide for the whole of it may overlook.
 *
 * @param distance 0 in that case
 * @param logCeiling a generous guess at its log-probability
 */
public record SideWay(Distance distance, double logCeiling) implements Serializable {}
