package org.ribsim.kernel.method.guided.learned;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.ribsim.kernel.engine.Backbone;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.engine.LinearForm;
import org.ribsim.kernel.engine.Rates;
import org.ribsim.kernel.engine.Target;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.burst.BurstNetwork;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.LossNetwork.Resource;
import org.ribsim.kernel.model.loss.LossNetwork.Route;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Parallel;
import org.ribsim.kernel.sampling.Planning;

/**
 * The plain twin works out every rate and every h afresh at each step. It reads the same random
 * numbers, so it must make the same moves, with the same change of importance.
 */
class TiltedChainTest {
  private static final Percentage ROUNDING = withinPercentage(1e-6);

  @Test
  void agreesOnASmallNetworkWithOverflow() {
    assertThat(stepsWithKeptTilts(overflow(8, 1))).isZero();
  }

  @Test
  void agreesWhereItKeepsTiltsForSeveralMoves() {
    assertThat(stepsWithKeptTilts(overflow(120, 20))).isGreaterThan(100);
  }

  @Test
  void agreesUnderAPrior() {
    stepsWithKeptTilts(new BurstNetwork(4, 12, 1, 0.3, 1));
  }

  private static LossNetwork overflow(int capacity, double load) {
    return new LossNetwork(
        IntStream.range(0, 3).mapToObj(r -> new Resource("r" + r, capacity, 1)).toList(),
        List.of(
            new Call("a", load, 1, List.of(Route.of(1, 0), Route.of(1, 1, 2))),
            new Call("b", load, 2, List.of(Route.of(2, 1), Route.of(2, 0, 2))),
            new Call("c", load / 2, 1, List.of(Route.of(2, 0, 1))),
            new Call("d", load, 1, List.of(Route.of(1, 2)))));
  }

  private static int stepsWithKeptTilts(Model model) {
    Chain chain = model.as(Chain.class);
    BitSet rows = new BitSet();
    rows.set(0, model.rows().size());
    Planning planning = new Planning(StreamKey.of(1), rows, 0.5, Parallel.SERIAL, Deadline.NEVER);
    Backbone.Warmed warmed = Backbone.warmUp(chain, rows.length(), planning);
    List<LinearForm> effects = IntStream.range(0, chain.moves()).mapToObj(chain::effect).toList();
    List<Target> targets = chain.targets(rows, warmed.snapshots(), Deadline.NEVER);
    assertThat(targets).isNotEmpty();
    int kept = 0;
    for (Target target : targets) {
      Projection projection =
          Projection.survey(chain, effects, target, warmed.snapshots(), Deadline.NEVER);
      PolicyEvaluation evaluation =
          new PolicyEvaluation(projection, warmed, StreamKey.of(2).open(), Deadline.NEVER);
      List<Spline> splines =
          target.approaches().stream().map(evaluation::basis).map(TiltedChainTest::bumpy).toList();
      kept += compare(evaluation.guide(splines), warmed.snapshots().get(0).state());
    }
    return kept;
  }

  private static Spline bumpy(SplineBasis basis) {
    return Spline.ramp(basis, 0, 0.3).plus(new Random(3).doubles(basis.size).toArray(), 0.2);
  }

  private static int compare(ValueFunction value, int[] start) {
    Projection projection = value.projection();
    Chain chain = projection.chain();
    int[] groupOf = projection.groups().groupOfMove();
    int groups = projection.groups().shifts().length;
    TiltedChain tuned = new TiltedChain(value, SamplingLaw.TILTED);
    tuned.load(start);
    RandomStream tunedRandom = StreamKey.of(4).open();
    RandomStream random = StreamKey.of(4).open();
    Map<Integer, Double> tilts = new HashMap<>();
    int[] state = start.clone();
    int kept = 0;
    for (int step = 0; step < 600; step++) {
      if (tuned.keepsTilts()) {
        kept++;
      } else {
        tilts.clear();
      }
      Rates rates = new Rates(chain.moves());
      chain.setRates(state, rates);
      double logHere = value.logValue(projection.of(state));
      double[] own = new double[groups];
      double[] tilted = new double[groups];
      for (int move = 0; move < chain.moves(); move++) {
        if (rates.of(move) > 0) {
          double logThere = value.logValue(projection.of(after(chain, state, move)));
          tilts.putIfAbsent(groupOf[move], Math.exp(logThere - logHere));
          own[groupOf[move]] += rates.of(move);
          tilted[groupOf[move]] += rates.of(move) * tilts.get(groupOf[move]);
        }
      }
      double total = IntStream.range(0, groups).mapToDouble(group -> tilted[group]).sum();
      double ending = value.endingRate(projection.of(state), logHere);
      assertThat(tuned.rate()).isCloseTo(total, ROUNDING);
      assertThat(tuned.ownRate()).isCloseTo(rates.total(0) + ending, ROUNDING);

      // Group 0 has the last interval.
      int group = 1;
      for (double u = random.nextDouble() * total; group < groups && u >= tilted[group]; group++) {
        u -= tilted[group];
      }
      group %= groups;
      int move = -1;
      for (double u = random.nextDouble() * own[group]; u >= 0; ) {
        move++;
        u -= groupOf[move] == group ? rates.of(move) : 0;
      }
      state = after(chain, state, move);
      double excess = Math.exp(value.logValue(projection.of(state)) - logHere) / tilts.get(group);
      assertThat(tuned.move(tuned.draw(tunedRandom), tunedRandom)).isCloseTo(excess, ROUNDING);
      assertThat(tuned.state()).isEqualTo(state);
    }
    return kept;
  }

  private static int[] after(Chain chain, int[] state, int move) {
    int[] next = state.clone();
    chain.fire(move, next, new Rates(chain.moves()));
    return next;
  }
}
