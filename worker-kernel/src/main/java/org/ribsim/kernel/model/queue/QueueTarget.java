package org.ribsim.kernel.model.queue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ribsim.kernel.engine.Coordinate;
import org.ribsim.kernel.engine.Distance;
import org.ribsim.kernel.engine.LinearForm;
import org.ribsim.kernel.engine.Target;

/** A full queue. Only the queues upstream of it can affect that. */
record QueueTarget(QueueChain chain, int queue, int[] rows) implements Target {

  static List<Target> all(QueueChain chain, BitSet wanted) {
    List<IntStream.Builder> rows = new ArrayList<>();
    chain.network().queues().forEach(queue -> rows.add(IntStream.builder()));
    wanted.stream()
        .forEach(row -> IntStream.of(chain.queuesOf(row)).forEach(q -> rows.get(q).add(row)));
    return IntStream.range(0, rows.size())
        .<Target>mapToObj(queue -> new QueueTarget(chain, queue, rows.get(queue).build().toArray()))
        .filter(target -> target.rows().length > 0)
        .toList();
  }

  @Override
  public String name() {
    return chain.network().queues().get(queue).name() + " full";
  }

  @Override
  public double reward(int i, int[] state) {
    return chain.rewardAt(queue, rows[i], state);
  }

  @Override
  public double source(int[] state) {
    return chain.isFull(queue, state)
        ? 0.5 + 0.5 * chain.arrivalRate(queue, state) / chain.offered(queue)
        : 0;
  }

  @Override
  public List<Coordinate> coordinates() {
    List<Coordinate> coordinates = new ArrayList<>();
    coordinates.add(Coordinate.plain(LinearForm.of(Map.of(queue, 1)), capacity(queue)));
    Map<Integer, Integer> all = new HashMap<>(Map.of(queue, 1));
    IntStream.of(chain.upstream(queue)).forEach(upstream -> all.put(upstream, 1));
    if (all.size() > 2) {
      int goal = capacity(queue);
      int[] knots = {goal / 4, goal / 2, 3 * goal / 4, goal - 1, goal + 1, 3 * goal / 2};
      int most = all.keySet().stream().mapToInt(this::capacity).sum();
      coordinates.add(Coordinate.shaped(LinearForm.of(all), most, knots));
    }
    for (int upstream : chain.upstream(queue)) {
      int most = capacity(upstream);
      LinearForm length = LinearForm.of(Map.of(upstream, 1));
      coordinates.add(Coordinate.shaped(length, most, 1, 3, 7, most / 2, most - 1 - most / 16));
    }
    return coordinates;
  }

  private int capacity(int index) {
    return chain.network().queues().get(index).capacity();
  }

  @Override
  public List<Distance> approaches() {
    return List.of(Distance.to(0, capacity(queue)));
  }

  @Override
  public boolean dependsOn(int move) {
    return chain.leadsTo(chain.queueOf(move), queue);
  }

  @Override
  public boolean followsOrigin(int i) {
    int source = rows[i] - chain.network().queues().size();
    return source >= 0 && source < chain.network().sources().size();
  }
}
