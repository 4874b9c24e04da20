package org.ribsim.kernel.method.convolution;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ribsim.kernel.method.Fit;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.loss.ProductForm;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/**
 * The inverse convolution method of Lassila and Virtamo (2000), with tilted loads.
 *
 * <p>With a product form, π(n) ∝ Π ρⁿ/n! on the feasible states. For each resource, states are
 * drawn given that it is nearly full, and one in which m resources refuse a call counts 1/m towards
 * that call's blocking. The draws are independent, so there is no backbone.
 */
public final class InverseConvolution extends Method {
  /** The table entries that a plan must be able to do with, and as many again that it may use. */
  static final long MOST_ENTRIES = 12_000_000;

  /** The steps of the Kaufman-Roberts recursions that a plan may need. */
  private static final double MOST_STEPS = 2e9;

  public InverseConvolution() {
    super("inverse-convolution", ProductForm.class, /* revision= */ 2);
  }

  @Override
  public void check(Model model) {
    MergedCalls network = new MergedCalls(model.as(ProductForm.class).network());
    BitSet all = new BitSet();
    all.set(0, network.kinds());
    List<BlockingBand> bands = BlockingBand.covering(network, all);
    ShadowPrices tilt = new ShadowPrices(network);
    int[] binding = IntStream.range(0, network.resources()).filter(tilt::binds).toArray();
    double entries = 0;
    double steps = 0;
    for (int resource : binding) {
      entries += (bands.size() + 1.0) * network.tableSize(resource);
      steps += (bands.size() + 1.0) * steps(network, resource);
    }
    for (BlockingBand band : bands) {
      if (!tilt.binds(band.resource())) {
        entries += network.tableSize(band.resource());
        steps += steps(network, band.resource());
      }
    }
    if (entries > MOST_ENTRIES || steps > MOST_STEPS) {
      throw new Refusal(
          String.format(
              Locale.ROOT,
              "inverse-convolution would need tables of %.2g entries and %.2g steps to fill them,"
                  + " above its limits of %.2g and %.2g (%d resources are heavily loaded)",
              entries,
              steps,
              (double) MOST_ENTRIES,
              MOST_STEPS,
              binding.length));
    }
  }

  private static double steps(MergedCalls network, int resource) {
    return Math.pow(network.sizes(resource).length, 2) / 2 * network.capacity[resource];
  }

  @Override
  public boolean isOftenOutdone() {
    return true;
  }

  @Override
  public Fit fit(Model model) {
    return Fit.IDEAL;
  }

  @Override
  public Sampler plan(Model model, Planning planning) {
    return new ConvolutionSampler(new MergedCalls(model.as(ProductForm.class).network()), planning);
  }
}
