package org.ribsim.analysis.calibration;

import java.util.List;
import org.ribsim.kernel.model.Capabilities;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Row;
import org.ribsim.kernel.model.traffic.CallNetwork;

/**
 * A small call network as the methods see a large one: its states cannot be listed and it has no
 * product form, so {@code surge} must do the rare rows, and only its own replica can check it.
 */
record Unlisted(Model small) implements Model {
  @Override
  public String kind() {
    return small.kind();
  }

  @Override
  public List<Row> rows() {
    return small.rows();
  }

  @Override
  public Capabilities capabilities() {
    return new Capabilities().with(CallNetwork.class, () -> small.as(CallNetwork.class));
  }
}
