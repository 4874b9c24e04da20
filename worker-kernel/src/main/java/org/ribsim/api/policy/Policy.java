package org.ribsim.api.policy;

import java.util.random.RandomGenerator;

/**
 * Decides where a request goes, in an {@code optical-network} or a {@code loss-network}.
 *
 * <p>A policy is a public class with a public constructor that takes nothing. An instance is used
 * by one thread at a time, so it may keep scratch arrays. But its choice must depend only on what
 * it is handed: ribsim also asks about requests that never arrive, and replays the past.
 */
public interface Policy {
  /**
   * Calls {@link Request#take} once to admit the request, or returns without that to block it.
   *
   * @param random the only source of chance that keeps results reproducible
   */
  void choose(Request request, RandomGenerator random);
}
