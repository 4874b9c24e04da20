package org.ribsim.analysis.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ribsim.kernel.engine.Backbone.Snapshot;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.engine.LinearForm;
import org.ribsim.kernel.engine.Rates;
import org.ribsim.kernel.engine.Target;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;

/** Walks random networks while ignoring their rates, and so visits their rarest states too. */
class ChainsTest {
  private static final int STEPS = 400;

  @Property(tries = 120, seed = "1")
  void aMoveHasItsStatedEffectAndLeavesEveryRateUpToDate(
      @ForAll @IntRange(max = 99_999) int index) {
    Chain chain = RandomNetworks.number(index).as(Chain.class);
    RandomStream random = StreamKey.of(index).open();
    int[] state = chain.emptyState();
    Rates kept = new Rates(chain.moves());
    Rates fresh = new Rates(chain.moves());
    chain.setRates(state, kept);
    for (int step = 0; step < STEPS && kept.total(0) > 0; step++) {
      int move = anyMove(chain, kept, random);
      LinearForm effect = chain.effect(move);
      int before = effect.dot(state);
      chain.fire(move, state, kept);
      chain.setRates(state, fresh);
      assertThat(effect.dot(state) - before).isEqualTo(effect.dot(effect));
      assertThat(kept.save()).isEqualTo(fresh.save());
    }
  }

  /** A reward that no target claims, or that two claim, would bias the estimate. */
  @Property(tries = 200, seed = "1")
  void theTargetsAddUpToEveryRowInEveryState(@ForAll @IntRange(max = 99_999) int index) {
    Model model = RandomNetworks.number(index);
    Chain chain = model.as(Chain.class);
    int[] state = chain.emptyState();
    BitSet rows = new BitSet();
    rows.set(0, model.rows().size());
    chain.certain().keySet().forEach(rows::clear);
    List<Target> targets =
        chain.targets(rows, List.of(new Snapshot(chain.emptyState(), 1)), Deadline.NEVER);
    RandomStream random = StreamKey.of(index).open();
    Rates rates = new Rates(chain.moves());
    chain.setRates(state, rates);
    for (int step = 0; step < STEPS && rates.total(0) > 0; step++) {
      chain.fire(anyMove(chain, rates, random), state, rates);
      double[] sum = new double[model.rows().size()];
      for (Target target : targets) {
        for (int i = 0; i < target.rows().length && target.source(state) > 0; i++) {
          sum[target.rows()[i]] += target.reward(i, state);
        }
      }
      for (int row = 0; row < sum.length; row++) {
        assertThat(chain.isQuiet(state) && chain.reward(row, state) > 0).isFalse();
        double claimed = chain.certain().getOrDefault(row, sum[row]);
        assertThat(claimed).isCloseTo(chain.reward(row, state), within(1e-9 * (1 + claimed)));
      }
    }
  }

  /** Mostly prefers moves that add customers, so that the walk reaches full states. */
  private static int anyMove(Chain chain, Rates rates, RandomStream random) {
    while (true) {
      int move = random.nextInt(chain.moves());
      boolean adds = chain.effect(move).weights()[0] > 0;
      if (rates.of(move) > 0 && (adds || random.nextInt(3) == 0)) {
        return move;
      }
    }
  }
}
