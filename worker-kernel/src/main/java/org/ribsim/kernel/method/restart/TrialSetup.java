package org.ribsim.kernel.method.restart;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ribsim.kernel.engine.Backbone;
import org.ribsim.kernel.model.loss.LossChain;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Overflow;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Block;

/**
 * What the trials of one plan share, whatever their levels: the network, its starts and its rows.
 */
final class TrialSetup implements Serializable {
  /** In memories: before trials that share a start observe anything. */
  private static final int BURN_IN = 3;

  /** A look about every so many events for each resource sees most spells in which one is full. */
  private static final double STRIDE_PER_RESOURCE = 0.7;

  private static final int LONGEST_STRIDE = 63;

  /** In a step a resource's occupancy moves by about a seventh of its standard deviation. */
  private static final int STEPS_PER_MEMORY = 80;

  final PackedPaths paths;
  final CutDistances cuts;

  /** The events between looks. An even number would fall in step with the jump chain's period. */
  final int stride;

  /** A step is the looks between two changes of level, and a stretch is the steps of a memory. */
  final int looksPerStep;

  final int stepsPerStretch;

  /** By term: the paths that must be full, from the first to the one before the end. */
  final int[] firstPath;

  final int[] endPath;

  /** By resource: the terms whose first route takes it. */
  final int[][] watchers;

  private final int[][] starts;

  TrialSetup(LossChain chain, Backbone.Warmed warmed, int[] rows) {
    LossNetwork network = chain.network();
    List<Overflow> all = network.events();
    List<Overflow> events = IntStream.of(rows).mapToObj(all::get).toList();
    paths = new PackedPaths(network);
    cuts = new CutDistances(network, events, warmed.snapshots());
    firstPath = events.stream().mapToInt(event -> chain.path(event.call(), 0)).toArray();
    endPath = events.stream().mapToInt(e -> chain.path(e.call(), e.routes())).toArray();
    List<IntStream.Builder> watching =
        Stream.generate(IntStream::builder).limit(network.resources().size()).toList();
    for (int term = 0; term < rows.length; term++) {
      for (LossNetwork.Demand demand : network.calls().get(events.get(term).call()).demands()) {
        watching.get(demand.resource()).add(term);
      }
    }
    watchers = watching.stream().map(terms -> terms.build().toArray()).toArray(int[][]::new);
    double memory = (double) warmed.backbone().memoryEvents();
    double step = Math.max(1, memory / STEPS_PER_MEMORY);
    stride =
        (int) Math.min(Math.min(LONGEST_STRIDE, step), STRIDE_PER_RESOURCE * watchers.length) | 1;
    looksPerStep = (int) Math.ceil(Math.max(step, cuts.size() / 4.0) / stride);
    stepsPerStretch = (int) Math.ceil(memory / stride / looksPerStep);
    starts = new int[Block.GROUPS][];
    for (int group = 0; group < starts.length; group++) {
      int[] state = warmed.backbone().start(group).counts();
      starts[group] =
          IntStream.range(0, paths.endOfPaths.length)
              .map(p -> state[chain.countIndex(p)])
              .toArray();
    }
  }

  int terms() {
    return firstPath.length;
  }

  long burnInEvents() {
    return (long) BURN_IN * stepsPerStretch * looksPerStep * stride;
  }

  /** The group's state, run on so that trials which share it are nearly independent. */
  CallList start(int group, RandomStream random) {
    CallList calls = new CallList(paths, starts[group]);
    for (int step = 0; step < BURN_IN * stepsPerStretch; step++) {
      calls.run(stride * looksPerStep, random);
    }
    return calls;
  }
}
