package org.ribsim.analysis.selection;

import java.util.List;
import org.ribsim.kernel.model.Capabilities;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Row;

/**
 * A model as the methods see it while one is chosen. Each asks for its rows and its capabilities,
 * which take seconds to build for the largest models, so they are built once for all.
 */
record ExaminedModel(String kind, List<Row> rows, Capabilities capabilities) implements Model {
  static Model of(Model model) {
    return new ExaminedModel(model.kind(), model.rows(), model.capabilities().builtOnce());
  }
}
