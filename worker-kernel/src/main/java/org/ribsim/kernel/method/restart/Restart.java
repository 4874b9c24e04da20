package org.ribsim.kernel.method.restart;

import java.util.List;
import java.util.Map;
import org.ribsim.kernel.engine.Backbone;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.method.Fit;
import org.ribsim.kernel.method.MarkovMethod;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.loss.LossChain;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/**
 * RESTART (Villén-Altamirano and Villén-Altamirano 1991) with one importance function for all
 * wanted rows. A main trial follows the network's own law, and starts a retrial at each level that
 * it rises to. A row is
 *
 * <pre>Σ over all trials of 2^-L × (time in its event at level L) / (the main trial's time)</pre>
 *
 * <p>The level rises as any cut of any row comes nearer. The rows of a mesh share their links, and
 * so most of the work: where a holding time has thousands of events, that beats a change of measure
 * for each row.
 */
public final class Restart extends MarkovMethod {
  /** A call's path is kept in 16 bits. */
  private static final int MOST_PATHS = 1 << 16;

  /** Counted for each call apart. */
  private static final double MOST_CUTS = 100_000;

  /** Paths times words. */
  private static final long MOST_WORDS = 1 << 22;

  /** In Erlang. A copy of the state takes two bytes for each call. */
  private static final double MOST_LOAD = 1e6;

  /** Arrivals then have their rate to a millionth or better. */
  private static final double LEAST_LOAD = 1e-3;

  /** What it suits: so many Erlang in all and calls or more, on so many resources at most. */
  private static final double SUITED_LOAD = 500;

  private static final int SUITED_CALLS = 30;
  private static final int SUITED_RESOURCES = 50;

  public Restart() {
    super("restart", LossChain.class, /* revision= */ 1);
  }

  @Override
  public void check(Model model) {
    LossNetwork network = model.as(LossChain.class).network();
    List<Call> calls = network.calls();
    require(
        calls.stream().mapToDouble(Call::serviceRate).distinct().count() == 1,
        "one service rate for all calls");
    require(
        calls.stream().allMatch(call -> call.routes().size() <= CutDistances.MOST_ROUTES),
        "at most " + CutDistances.MOST_ROUTES + " routes for a call");
    double load = load(network);
    require(load >= LEAST_LOAD && load <= MOST_LOAD, "from 0.001 to 1,000,000 Erlang in all");
    long paths = calls.stream().mapToLong(call -> call.routes().size()).sum();
    require(
        paths <= MOST_PATHS
            && paths * PackedPaths.words(network) <= MOST_WORDS
            && calls.stream().mapToDouble(Restart::cuts).sum() <= MOST_CUTS,
        "a network with fewer or shorter routes");
  }

  private static void require(boolean holds, String need) {
    if (!holds) {
      throw new Refusal("restart needs " + need);
    }
  }

  private static double load(LossNetwork network) {
    return network.calls().stream().mapToDouble(Call::load).sum();
  }

  private static double cuts(Call call) {
    return call.routes().stream().mapToDouble(r -> r.demands().size()).reduce(1, (a, b) -> a * b);
  }

  @Override
  public Fit fit(Model model) {
    LossNetwork network = model.as(LossChain.class).network();
    return !network.hasFixedRoutes()
            && load(network) >= SUITED_LOAD
            && network.calls().size() >= SUITED_CALLS
            && network.resources().size() <= SUITED_RESOURCES
        ? Fit.GOOD
        : Fit.BY_NAME;
  }

  @Override
  public long learningEvents(Model model, int rows) {
    return (long) LevelLearner.events(2 * load(model.as(LossChain.class).network()));
  }

  @Override
  protected Sampler plan(Model model, Chain any, Planning planning) {
    LossChain chain = model.as(LossChain.class);
    Map<Integer, Double> certain = chain.certain();
    int count = model.rows().size();
    int[] rows = planning.uncertainRows(count, certain);
    Backbone.Warmed warmed = Backbone.warmUp(chain, count, planning);
    TrialSetup setup = new TrialSetup(chain, warmed, rows);

    return new RestartSampler(
        setup,
        new LevelLearner(setup, planning).learn(),
        Layout.ofRows(rows, certain),
        warmed.backbone().objection().orElse(null));
  }
}
