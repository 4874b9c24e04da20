package org.ribsim.analysis.estimation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ribsim.analysis.solver.Networks;
import org.ribsim.kernel.random.RandomStream;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Sampler;

/**
 * However a round is dealt to tasks, stopped and resumed, its sums are the same to the last bit.
 */
class BlockRangeTest {
  private static final Goal GOAL = Goal.allRows(Networks.erlang(5, 30), "any", 0.01, 1);

  /** Scores of all magnitudes, so that any other order of addition would round otherwise. */
  private static final class Ragged implements Sampler {
    private static final long serialVersionUID = 1L;

    @Override
    public Layout layout() {
      return new Layout(1, List.of(new Layout.Term(0, 0, 0)), Map.of());
    }

    @Override
    public BlockSums run(Block block, Deadline deadline) {
      BlockSums sums = new BlockSums(layout());
      RandomStream random = block.stream().open();
      sums.score(0, Math.exp(10 * random.nextDouble()));
      sums.denominator[0] = random.nextDouble();
      sums.samples[0] = block.effort()[0];
      return sums;
    }
  }

  @Property(tries = 60, seed = "1")
  void anyDealingGivesTheSumsOfSingleBlocks(
      @ForAll @IntRange(min = 1, max = 75) int slices,
      @ForAll @IntRange(max = 5) int height,
      @ForAll long dealing) {
    Rounds single = start(slices, 1 << height);
    single
        .pending()
        .blocks()
        .forEach(b -> single.accept(single.sampler().run(b, Deadline.NEVER), 1));

    Rounds dealt = start(slices, 1 << height);
    SplittableRandom random = new SplittableRandom(dealing);
    while (!dealt.hasAllGroups()) {
      BlockRange rest = dealt.pending();
      for (BlockRange subtree :
          rest.part(0, Math.min(rest.size(), random.nextInt(1, 90))).subtrees()) {
        dealt.accept(subtree.sum(dealt.sampler(), Deadline.NEVER), subtree.size());
      }
      if (random.nextInt(8) == 0) {
        dealt = restored(dealt.ledger());
      }
    }

    assertThat(dealt.ledger().groups())
        .usingRecursiveComparison()
        .ignoringFields("cpuNanos")
        .isEqualTo(single.ledger().groups());
    assertThat(dealt.ledger().groups()).allMatch(group -> group.samples[0] == 100);
  }

  private static Rounds start(int slices, int span) {
    Ledger empty = new Rounds(new LedgerName("ragged"), new Ragged(), GOAL, new int[] {0}).ledger();
    return restored(
        new Ledger(
            empty.method(),
            empty.rows(),
            0,
            empty.spent(),
            new long[] {100},
            slices,
            span,
            0,
            empty.strikes(),
            empty.logScales(),
            empty.termRows(),
            empty.groups()));
  }

  private static Rounds restored(Ledger ledger) {
    Rounds rounds = new Rounds(new LedgerName("ragged"), new Ragged(), GOAL, new int[] {0});
    rounds.restore(ledger);
    return rounds;
  }
}
