package org.ribsim.kernel.model.burst;

import java.util.ArrayList;
import java.util.List;
import org.ribsim.kernel.engine.Chain;
import org.ribsim.kernel.engine.Sites;
import org.ribsim.kernel.model.Capabilities;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Require;
import org.ribsim.kernel.model.Row;

/**
 * A line of optical burst-switching nodes (Hsu 2006, chapter 4). Through bursts arrive at node 1,
 * cross bursts at every later node, and all travel to the last. A burst enters node k only if n[k]
 * + max(n[k-1], n[k+1]) is below the number of wavelengths.
 */
public record BurstNetwork(
    int nodes, int wavelengths, double arrivalRate, double crossRate, double serviceRate)
    implements Model {

  public BurstNetwork {
    Require.positive("nodes", nodes);
    Require.positive("wavelengths", wavelengths);
    Require.positive("arrival_rate", arrivalRate);
    Require.nonNegative("cross_rate", crossRate);
    Require.positive("service_rate", serviceRate);
  }

  @Override
  public Capabilities capabilities() {
    return new Capabilities()
        .with(BurstNetwork.class, () -> this)
        .with(Chain.class, () -> new BurstChain(this))
        .with(Sites.class, () -> BurstSite.all(new BurstChain(this)));
  }

  @Override
  public String kind() {
    return "burst-network";
  }

  /** The loss at each node, then {@code through}, then {@code all}. */
  @Override
  public List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (int node = 1; node <= nodes; node++) {
      rows.add(new Row("node-" + node, "loss"));
    }
    rows.add(new Row("through", "loss"));
    rows.add(new Row("all", "loss"));
    return rows;
  }
}
