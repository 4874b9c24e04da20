package org.ribsim.driver.scenario.network;

import static org.ribsim.driver.scenario.format.Shapes.NAME;
import static org.ribsim.driver.scenario.format.Shapes.optional;

import java.util.List;
import org.ribsim.driver.scenario.format.Shape.Choice;
import org.ribsim.driver.scenario.format.Shape.Field;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.kernel.model.policy.PolicySource;

/**
 * The one place where a scenario's {@code policy} is looked up.
 *
 * @param builtIn the policies of one kind of model, its default first
 */
public record PolicyNames(List<PolicySource> builtIn) {
  public Field field() {
    return optional("policy", NAME, "How a route is chosen: " + String.join(", ", labels()));
  }

  public PolicySource read(Mapping document) {
    if (!document.has("policy")) {
      return builtIn.get(0);
    }
    Node name = document.get("policy");
    new Choice(labels()).check(name, "policy");
    return builtIn.get(labels().indexOf(name.text()));
  }

  private List<String> labels() {
    return builtIn.stream().map(PolicySource::label).toList();
  }
}
