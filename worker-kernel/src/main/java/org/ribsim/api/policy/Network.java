package org.ribsim.api.policy;

/**
 * A read-only view of what a network holds. Only ribsim implements it.
 *
 * <p>Fibres follow the scenario's links. With directed fibres, link i is fibre 2i from its first
 * end and fibre 2i + 1 back. In a loss network a fibre is a resource and a slot is one of its
 * units; the busy ones count as the lowest.
 */
public interface Network {
  /** The number of fibres. */
  int fibres();

  /** The slots that the fibre has. */
  int slots(int fibre);

  /** How many of them are in use. */
  int busySlots(int fibre);

  /** Whether the fibre's slot is in use. */
  boolean isBusy(int fibre, int slot);

  /** The number of fibres on which the slot is in use. */
  int usage(int slot);
}
