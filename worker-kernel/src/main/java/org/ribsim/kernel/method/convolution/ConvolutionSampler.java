package org.ribsim.kernel.method.convolution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/**
 * Estimates each row as one ratio: the weight of the states that block the call, summed over bands,
 * to the weight of all states. The jackknife therefore sees the normalising constant's error, and
 * the sums take one term a call however long the routes are.
 */
final class ConvolutionSampler implements Sampler {
  private final MergedCalls network;
  private final Proposal allStates;
  private final List<BlockingBand> bands = new ArrayList<>();
  private final List<Proposal> proposals = new ArrayList<>();
  private final DrawAllocation allocation;
  private final Layout layout;

  ConvolutionSampler(MergedCalls network, Planning planning) {
    this.network = network;
    BitSet wanted = new BitSet();
    for (int call = 0; call < network.kindOfCall.length; call++) {
      if (planning.wants(call) && network.kindOfCall[call] != MergedCalls.NEVER_FITS) {
        wanted.set(network.kindOfCall[call]);
      }
    }
    ShadowPrices tilt = new ShadowPrices(network);

    List<BlockingBand> covering = BlockingBand.covering(network, wanted);
    long spare = InverseConvolution.MOST_ENTRIES / (covering.size() + 1);
    allStates = Proposal.ofAllStates(network, tilt, spare);
    BitSet blockable = new BitSet();
    for (BlockingBand band : covering) {
      planning.deadline().check();

      Proposal proposal = allStates.within(network, band, tilt, spare);
      if (proposal.largest() > Logs.ZERO) {
        bands.add(band);
        proposals.add(proposal);
        Arrays.stream(band.kinds()).forEach(blockable::set);
      }
    }
    allocation = new DrawAllocation(network, allStates, bands, proposals, planning);
    List<Layout.Term> terms = new ArrayList<>();
    Map<Integer, Double> certain = new HashMap<>();
    for (int call = 0; call < network.kindOfCall.length; call++) {
      int kind = network.kindOfCall[call];
      if (!planning.wants(call)) {
        continue;
      }
      if (kind == MergedCalls.NEVER_FITS || !blockable.get(kind)) {
        certain.put(call, kind == MergedCalls.NEVER_FITS ? 1.0 : 0.0);
      } else {
        terms.add(new Layout.Term(0, call, allocation.kindScale[kind] - allocation.constantScale));
      }
    }
    layout = new Layout(1, terms, certain);
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public BlockSums run(Block block, Deadline deadline) {
    DrawnState state = new DrawnState(network, block.stream().open());
    BlockSums byKind = new BlockSums(network.kinds(), 1);
    BlockSums sums = new BlockSums(layout);
    List<BandScorer> scorers = new ArrayList<>();
    for (int b = 0; b < bands.size(); b++) {
      scorers.add(new BandScorer(bands.get(b), allocation.draws[b], allocation.kindScale, byKind));
    }
    int turns = Math.max(allocation.constantDraws, Arrays.stream(allocation.draws).max().orElse(0));
    double constant = 0;
    for (int unit = 0; unit < block.effort()[0]; unit++) {
      for (int turn = 0; turn < turns; turn++) {
        Background background = allStates.drawBackground(state);
        if (turn < allocation.constantDraws) {
          countDraw(sums, deadline);
          constant += Math.exp(allStates.draw(background, state) - allocation.constantScale);
        }
        for (int b = 0; b < bands.size(); b++) {
          if (turn < allocation.draws[b]) {
            countDraw(sums, deadline);
            scorers.get(b).score(proposals.get(b).draw(background, state), state);
          }
        }
      }
    }
    for (int term = 0; term < layout.terms().size(); term++) {
      int kind = network.kindOfCall[layout.terms().get(term).row()];
      sums.numerator[term] = byKind.numerator[kind];
      sums.largest[term] = byKind.largest[kind];
      sums.squares[term] = byKind.squares[kind];
      sums.hits[term] = byKind.hits[kind];
      sums.denominator[term] = constant / allocation.constantDraws;
    }
    sums.events[0] = state.events;
    return sums;
  }

  @Override
  public Optional<String> objection(int row, double logEstimate, double relativeError) {
    if (allocation.constantInDoubt
        || allocation.logUnseen[network.kindOfCall[row]] > logEstimate + PilotSample.NEAR) {
      return Optional.of(
          "several resources bind so tightly that the pilot came near none of the states that could weigh most, so the samples may miss them; use --method guided");
    }
    return Optional.empty();
  }

  private static void countDraw(BlockSums sums, Deadline deadline) {
    if (sums.samples[0]++ % 64 == 0) {
      deadline.check();
    }
  }
}
