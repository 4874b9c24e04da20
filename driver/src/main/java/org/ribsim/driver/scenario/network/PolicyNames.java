package org.ribsim.driver.scenario.network;

import static org.ribsim.driver.scenario.format.Shapes.NAME;
import static org.ribsim.driver.scenario.format.Shapes.optional;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ribsim.driver.plugin.Plugins;
import org.ribsim.driver.scenario.format.Shape.Field;
import org.ribsim.driver.scenario.format.UnsupportedWords;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.driver.text.Place;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.model.policy.PolicySource;

/**
 * The one place where a scenario's {@code policy} is looked up.
 *
 * @param builtIn the policies of one kind of model, its default first
 */
public record PolicyNames(List<PolicySource> builtIn) {
  private static final Pattern CLASS_NAME = Pattern.compile("([\\w.]*\\.)?\\p{Lu}[\\w$]*");

  public Field field() {
    return optional(
        "policy",
        NAME,
        "How a route is chosen: " + String.join(", ", labels()) + ", or the class of a --plugin");
  }

  public PolicySource read(Mapping document, Plugins plugins) {
    if (!document.has("policy")) {
      return builtIn.get(0);
    }
    Node name = document.get("policy");
    int index = labels().indexOf(name.text());
    return index >= 0
        ? builtIn.get(index)
        : plugins.find(name.text(), name.place()).orElseThrow(() -> unknown(name, plugins));
  }

  private Refusal unknown(Node name, Plugins plugins) {
    String text = name.text();
    List<String> known = Stream.concat(labels().stream(), plugins.labels().stream()).toList();
    boolean className =
        CLASS_NAME.matcher(text).matches()
            && labels().stream().noneMatch(label -> label.replace("-", "").equalsIgnoreCase(text));
    String remedy =
        className && plugins.labels().isEmpty()
            ? "; if it is your own, give its .java file or jar with --plugin."
            : UnsupportedWords.explain(text, known);
    return name.place()
        .refuse(
            "unknown policy %s%s Choose from %s"
                .formatted(Place.quote(text), remedy, String.join(", ", known)));
  }

  private List<String> labels() {
    return builtIn.stream().map(PolicySource::label).toList();
  }
}
