package org.ribsim.kernel.guided;

import java.util.List;
import java.util.Optional;
import org.ribsim.kernel.importance.SecondOpinion;
import org.ribsim.kernel.loss.surge.Surge;
import org.ribsim.kernel.model.LossNetwork;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.queue.reversal.TimeReversal;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Method;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/**
 * A sampler with a learned guide, whose rows must not fall short of a short run of a method that
 * learns nothing. Either can miss a way to the event, but that only ever makes an estimate too low.
 */
public record Vetted(Sampler sampler, SecondOpinion floor) implements Sampler {
  private static final List<Method> UNTRAINED = List.of(new Surge(), new TimeReversal());

  /** The sampler as it is, if the model has no such method. */
  public static Sampler of(Sampler sampler, Model model, Planning planning) {
    boolean fixed = model instanceof LossNetwork network && network.hasFixedRoutes();
    return UNTRAINED.stream()
        .filter(peer -> !fixed && accepts(peer, model))
        .findFirst()
        .<Sampler>map(peer -> new Vetted(sampler, SecondOpinion.brief(peer, model, planning)))
        .orElse(sampler);
  }

  private static boolean accepts(Method peer, Model model) {
    if (!peer.serves(model)) {
      return false;
    }
    try {
      peer.check(model);
      return true;
    } catch (Refusal refusal) {
      return false;
    }
  }

  @Override
  public Layout layout() {
    return sampler.layout();
  }

  @Override
  public BlockSums run(Block block, Deadline deadline) {
    return sampler.run(block, deadline);
  }

  @Override
  public double logForecast(int term) {
    return sampler.logForecast(term);
  }

  @Override
  public Optional<String> objection(int row, double logEstimate, double relativeError) {
    return sampler
        .objection(row, logEstimate, relativeError)
        .or(() -> floor.shortfall(row, logEstimate, relativeError));
  }
}
