package org.ribsim.analysis.solver.loss.link;

import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.kernel.model.loss.LossNetwork.Call;

/** Poisson calls that offer a link {@code load} Erlang and hold {@code units} each. */
public record OfferedLoad(Wide load, int units) {
  /** A call's offered load, for any ratio of its rates. */
  public static Wide loadOf(Call call) {
    return Wide.of(call.arrivalRate()).over(call.serviceRate());
  }
}
