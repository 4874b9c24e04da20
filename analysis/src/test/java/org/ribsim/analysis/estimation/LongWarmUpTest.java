package org.ribsim.analysis.estimation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ribsim.kernel.engine.Backbone;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.engine.WarmUp;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.WarmStates;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;
import org.ribsim.kernel.sampling.Planning;

/** Warm-ups that are long enough to branch. */
class LongWarmUpTest {
  /** Slow calls set the memory, in which the fast ones make 120,000 events. */
  private static final Model STIFF =
      new LossNetwork(
          List.of(new Resource("link", 30, 0)),
          List.of(
              new Call("fast", 60_000, 60_000, List.of(Route.of(1, 0))),
              new Call("slow", 4, 1, List.of(Route.of(1, 0)))));

  /** Runs copies of the trials, last first, as executors might. */
  private static final class Remote implements Parallel {
    int trials;

    @Override
    public <T extends Serializable> TrialOutcomes<T> run(List<Trial<T>> given) {
      trials += given.size();
      List<T> results = new ArrayList<>();
      for (int i = given.size() - 1; i >= 0; i--) {
        results.add(0, copy(copy(given.get(i)).run()));
      }
      return new TrialOutcomes<>(results, 0);
    }
  }

  @SuppressWarnings("unchecked")
  private static <T> T copy(T value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
      out.flush();
      return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  private static Planning planning(Parallel parallel) {
    return new Planning(StreamKey.of(1), new BitSet(), 0.1, parallel, Deadline.NEVER);
  }

  /** The busy units are Poisson with mean 5, so 64 states miss by 1.4 once in a million. */
  @Test
  void aCallNetworksBranchesGiveTheSameStationaryStatesAnywhere() {
    Remote remote = new Remote();
    int[] busy = busyUnits(new WarmStates(STIFF.as(CallNetwork.class), planning(remote)));
    assertThat(remote.trials).isEqualTo(8);
    assertThat(IntStream.of(busy).average().orElseThrow()).isBetween(3.6, 6.4);
    assertThat(busyUnits(new WarmStates(STIFF.as(CallNetwork.class), planning(Parallel.SERIAL))))
        .isEqualTo(busy);
  }

  private static int[] busyUnits(WarmStates states) {
    return IntStream.range(0, Block.GROUPS)
        .map(
            group ->
                states
                    .extend(group, StreamKey.of(group).open(), Deadline.NEVER)
                    .replay()
                    .occupancy()
                    .busySlots(0))
        .toArray();
  }

  @Test
  void aChainsBranchesGiveTheSameSnapshotsAnywhere() {
    Remote remote = new Remote();
    List<String> states = snapshots(remote);
    assertThat(remote.trials).isEqualTo(8);
    assertThat(states)
        .hasSize(Block.GROUPS * WarmUp.SNAPSHOTS_PER_GROUP)
        .isEqualTo(snapshots(Parallel.SERIAL));
    assertThat(states.subList(0, 128)).isNotEqualTo(states.subList(128, 256));
  }

  private static List<String> snapshots(Parallel parallel) {
    return Backbone.warmUp(STIFF.as(Chain.class), 2, planning(parallel)).snapshots().stream()
        .map(seen -> Arrays.toString(seen.state()))
        .toList();
  }
}
