package org.ribsim.kernel.method.published.issc;

import java.util.Locale;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.loss.LossNetwork;
import org.ribsim.kernel.model.loss.LossNetwork.Call;
import org.ribsim.kernel.model.loss.ProductForm;

/**
 * S-ISSC (Hsu 2006, section 3.3): the total arrival rate λ of the call's cluster changes places
 * with the service rate μ. Its relative error stays bounded as the load falls. Where λ ≥ μ the swap
 * would push away from blocking, so such a cluster keeps its rates.
 */
public final class StaticIssc extends Issc {
  public StaticIssc() {
    super("s-issc", StaticIssc::steer);
  }

  @Override
  public void check(Model model) {

    LossNetwork network = model.as(ProductForm.class).network();
    double[] load = new double[network.resources().size()];
    for (Call call : network.calls()) {
      if (call.demands().stream().allMatch(demand -> network.admissionLimit(demand, false) >= 0)) {
        call.demands().forEach(demand -> load[demand.resource()] += call.load());
      }
    }
    double lightest =
        network.calls().stream()
            .mapToDouble(
                c -> c.demands().stream().mapToDouble(d -> load[d.resource()]).max().orElse(0))
            .min()
            .orElse(0);
    if (lightest >= 1) {
      throw new Refusal(
          String.format(
              Locale.ROOT,
              "s-issc pushes towards blocking only where a call's cluster is offered less than 1"
                  + " Erlang, and here each is offered at least %.4g, which a-issc allows for",
              lightest));
    }
  }

  private static ChangeOfMeasure steer(CallSets callSets, int call) {
    CallSet cluster = callSets.cluster(call);
    double load = Math.min(1, cluster.load);
    return ChangeOfMeasure.of(cluster, new Biasing.Constant(1 / load, load));
  }
}
