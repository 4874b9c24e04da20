package org.ribsim.kernel.importance;

import java.util.Optional;
import org.ribsim.kernel.Methods;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.sampling.Block;
import org.ribsim.kernel.sampling.BlockSums;
import org.ribsim.kernel.sampling.Deadline;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/**
 * A sampler with a learned guide, whose rows must not fall short of a short run of a method that
 * learns nothing. Either can miss a way to the event, but that only ever makes an estimate too low.
 */
public record Vetted(Sampler sampler, SecondOpinion floor) implements Sampler {
  /** The sampler as it is, if the model has no such method. */
  public static Sampler of(Sampler sampler, Model model, Planning planning) {
    return Methods.untrainedPeer(model)
        .<Sampler>map(peer -> new Vetted(sampler, SecondOpinion.brief(peer, model, planning)))
        .orElse(sampler);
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
