package org.ribsim.kernel.method.verification;

import java.util.Optional;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.method.convolution.InverseConvolution;
import org.ribsim.kernel.method.guided.tabulated.Tabulated;
import org.ribsim.kernel.method.reversal.TimeReversal;
import org.ribsim.kernel.method.surge.Surge;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.loss.LossNetwork;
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
  /** The relative error of that run. A tabulated one costs so little that it can be finer. */
  private static final double ERROR = 0.02;

  private static final double TABULATED_ERROR = 0.004;

  /** The sampler as it is, if the model has no such method. */
  public static Sampler of(Sampler sampler, Model model, Planning planning) {
    Method peer = peer(model);
    double error = peer instanceof Tabulated ? TABULATED_ERROR : ERROR;
    return accepts(peer, model)
        ? new Vetted(sampler, SecondOpinion.brief(peer, error, model, planning))
        : sampler;
  }

  private static Method peer(Model model) {
    if (!(model instanceof LossNetwork network)) {
      return new TimeReversal();
    }
    if (network.hasFixedRoutes()) {
      return new InverseConvolution();
    }
    return Tabulated.suits(network) ? new Tabulated() : new Surge();
  }

  private static boolean accepts(Method peer, Model model) {
    if (!model.offers(peer.needs())) {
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
