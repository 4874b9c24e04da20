package org.ribsim.kernel.model.traffic;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.admission.Occupancy;
import org.ribsim.kernel.random.AliasTable;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.BackboneBranches;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Planning;

/**
 * States of one long backbone of a call network, one for each jackknife group. Blocks extend the
 * backbone from them, wherever they run.
 */
public final class WarmStates implements Serializable {
  /** In memories: what is left of the empty start is below e^-16 of the load. */
  private static final int WARM_UP = 16;

  /** In memories: between two groups' states, and before a block observes anything. */
  private static final int SPACING = 3;

  private static final int QUESTIONS = 8;

  private record Saved(int[] kinds, long[] placements, double[] departures)
      implements Serializable {
    static Saved of(CallBackbone backbone) {
      CallTrace trace = backbone.replay().trace();
      return new Saved(
          Arrays.copyOf(trace.kind, trace.carried),
          Arrays.copyOf(trace.placement, trace.carried),
          Arrays.copyOf(trace.departure, trace.carried));
    }

    /** A backbone with these calls, in a regime that is drawn by its share of the time. */
    CallBackbone restore(CallNetwork network, RandomStream random, Deadline deadline) {
      CallBackbone backbone = new CallBackbone(network, random, deadline);
      for (int call = 0; call < kinds.length; call++) {
        backbone.replay().restore(kinds[call], placements[call], departures[call]);
      }
      if (network.regimes().size() > 1) {
        double[] durations = network.regimes().stream().mapToDouble(Regime::duration).toArray();
        backbone.enter(new AliasTable(durations).pick(random.nextDouble()));
      }
      return backbone;
    }
  }

  /**
   * A backbone's way through some groups.
   *
   * @param fullest the most busy units that it showed
   */
  private record Passage(List<Saved> states, long fullest, long events) implements Serializable {
    static Passage of(
        CallNetwork network,
        CallBackbone backbone,
        int groups,
        StreamKey streams,
        Runnable groupEnded) {
      double memory = network.memory();
      long before = backbone.events();
      List<Saved> states = new ArrayList<>();
      long fullest = 0;
      for (int group = 0; group < groups; group++) {
        for (int look = 0; look < 4 * SPACING; look++) {
          backbone.run(memory / 4, 1);
          fullest = Math.max(fullest, CongestedMode.busyUnits(backbone));
        }
        states.add(Saved.of(backbone));
        if (!network.policy().takesAnyRoom()) {
          requireNoMemory(network, backbone.replay().occupancy(), streams.child(group));
        }
        groupEnded.run();
      }
      return new Passage(states, fullest, backbone.events() - before);
    }
  }

  private final CallNetwork network;
  private final double memory;
  private final double lead;
  private final List<Saved> states;
  private final @Nullable String congested;

  /** Runs the backbone, and charges it to the plan. */
  public WarmStates(CallNetwork network, Planning planning) {
    this.network = network;
    memory = network.memory();
    lead = network.regimeLead();
    StreamKey streams = planning.stream("backbone");
    CallBackbone backbone = new CallBackbone(network, streams.open(), planning.deadline());
    AtomicInteger groupsEnded = new AtomicInteger();
    planning.beginWarmUp(
        () ->
            (Math.min(WARM_UP, backbone.played() / memory) + SPACING * groupsEnded.get())
                / (WARM_UP + SPACING * Block.GROUPS));
    backbone.run(WARM_UP * memory, 1);
    List<Passage> passages;
    if (BackboneBranches.pay((double) backbone.events() * SPACING * Block.GROUPS / WARM_UP)) {
      Saved warm = Saved.of(backbone);
      Deadline deadline = planning.deadline();
      passages =
          BackboneBranches.run(
              (groups, own, ended) ->
                  Passage.of(
                      network, warm.restore(network, own.open(), deadline), groups, own, ended),
              groupsEnded,
              planning);
      passages.forEach(passage -> planning.charge(passage.events()));
    } else {
      passages =
          List.of(
              Passage.of(network, backbone, Block.GROUPS, streams, groupsEnded::incrementAndGet));
    }
    states = passages.stream().flatMap(passage -> passage.states().stream()).toList();
    long fullest = passages.stream().mapToLong(Passage::fullest).max().orElseThrow();
    congested =
        network.regimes().isEmpty()
            ? CongestedMode.objection(backbone, memory, fullest).orElse(null)
            : null;
    planning.charge(backbone.events());
  }

  /** A policy that has seen the whole backbone must choose as one that has seen nothing. */
  private static void requireNoMemory(CallNetwork network, Occupancy used, StreamKey streams) {
    Occupancy fresh = network.empty();
    fresh.copyFrom(used);
    RandomStream kinds = streams.open();
    for (int question = 0; question < QUESTIONS; question++) {
      int kind = kinds.nextInt(network.kinds().size());
      StreamKey chance = streams.child(question);
      if (used.choose(kind, chance.open()) != fresh.choose(kind, chance.open())) {
        throw new Refusal(
            "the policy %s chose differently for the same request in the same state; keep nothing between requests, and draw only from the generator that choose is given"
                .formatted(network.policy().label()));
      }
    }
  }

  /**
   * The group's backbone, run on for a while so that blocks which share it are nearly independent.
   */
  public CallBackbone extend(int group, RandomStream random, Deadline deadline) {
    CallBackbone backbone = states.get(group).restore(network, random, deadline);
    backbone.run(SPACING * memory, 1);
    return backbone;
  }

  /**
   * Moves the backbone to a state that is stationary for the regimes too, however slow they are.
   * Each regime is as likely to start the lead, so that none is missed.
   *
   * @return the likelihood ratio of that start, which weights all that is then observed
   */
  public double redrawRegime(CallBackbone backbone) {
    if (!hasSlowRegimes()) {
      return 1;
    }
    int count = network.regimes().size();
    int first = backbone.arrivals().random().nextInt(count);
    backbone.enter(first);
    backbone.run(lead, 1);
    return count * Regime.timeShare(network.regimes(), first);
  }

  private boolean hasSlowRegimes() {
    return network.regimes().size() > 1
        && network.regimes().stream().mapToDouble(Regime::duration).sum() > SPACING * memory;
  }

  /** The shortest time worth observing after {@link #redrawRegime}. */
  public double leastBatch() {
    return hasSlowRegimes() ? 4 * lead : memory;
  }

  /** Why no estimate that rests on this backbone can be trusted, if that is so. */
  public Optional<String> objection() {
    return Optional.ofNullable(congested);
  }

  public CallNetwork network() {
    return network;
  }

  public double memory() {
    return memory;
  }
}
