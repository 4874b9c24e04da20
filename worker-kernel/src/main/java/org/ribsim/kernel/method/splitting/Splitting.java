package org.ribsim.kernel.method.splitting;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.engine.Dynamics;
import org.ribsim.kernel.engine.ModelState;
import org.ribsim.kernel.engine.RibSampler;
import org.ribsim.kernel.engine.SamplePath;
import org.ribsim.kernel.engine.WarmStarts;
import org.ribsim.kernel.engine.WarmUp;
import org.ribsim.kernel.method.Fit;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.method.guided.learned.LearnedPlanner;
import org.ribsim.kernel.method.splitting.FixedEffortPilot.PilotedGuide;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;
import org.ribsim.kernel.sampling.Settled;

/**
 * Splitting with Russian roulette (Kahn and Harris 1951). Ribs follow the model's own law, so there
 * is no likelihood ratio: a branch's weight is kept near 1/h, by dividing it as an importance
 * function h rises and by roulette as it falls. A {@link Chain} learns h for each of its targets.
 * Any other model gets a {@link LevelGuide} for each row.
 */
public final class Splitting extends Method {
  /** The pilots of more rows than this run on the executors. */
  private static final int FEW_ROWS = 4;

  private record WarmCopies(List<ModelState> starts, long memoryEvents)
      implements WarmStarts<ModelState> {
    @Override
    public ModelState start(int group) {
      return starts.get(group).copy();
    }

    @Override
    public double exposure(int row, ModelState state) {
      return state.exposure(row);
    }
  }

  public Splitting() {
    super("splitting", Dynamics.class, /* revision= */ 4);
  }

  /** Building the dynamics refuses a model that is past its limits. */
  @Override
  public void check(Model model) {
    model.as(Dynamics.class);
  }

  /**
   * On a large network of calls a distance is dear to read, and blind to all but one bottleneck.
   */
  @Override
  public Fit fit(Model model) {
    return model.offers(CallNetwork.class) && !model.offers(Chain.class)
        ? Fit.BY_NAME
        : Fit.LAST_RESORT;
  }

  @Override
  public Sampler plan(Model model, Planning planning) {
    Dynamics dynamics = model.as(Dynamics.class);
    Map<Integer, Double> certain = dynamics.certain();
    int[] rows = planning.uncertainRows(model.rows().size(), certain);
    if (rows.length == 0) {
      return new Settled(certain);
    }
    return dynamics instanceof Chain chain
        ? LearnedPlanner.plan(chain, model.rows().size(), false, planning)
        : byLevels(dynamics, rows, planning);
  }

  private static Sampler byLevels(Dynamics dynamics, int[] rows, Planning planning) {
    SamplePath<ModelState> path =
        new SamplePath<>(dynamics.start(), planning.stream("backbone").open(), planning.deadline());
    double memory = dynamics.memory();
    WarmUp<ModelState> run =
        WarmUp.of(path, memory, WarmUp.SNAPSHOTS_PER_GROUP, path.current()::copy, planning);
    planning.charge(path.events());
    List<FixedEffortPilot> pilots =
        IntStream.of(rows)
            .mapToObj(
                row ->
                    new FixedEffortPilot(
                        row,
                        run.snapshots(),
                        memory,
                        run.memoryEvents(),
                        planning.stream("levels").child(row),
                        planning.deadline()))
            .toList();
    List<PilotedGuide> found =
        rows.length > FEW_ROWS
            ? planning.run(List.copyOf(pilots))
            : pilots.stream().map(FixedEffortPilot::run).toList();
    found.forEach(one -> planning.charge(one.events()));
    return new RibSampler<>(
        new WarmCopies(run.starts(), run.memoryEvents()),
        found.stream().map(PilotedGuide::guide).toList(),
        dynamics.certain());
  }
}
