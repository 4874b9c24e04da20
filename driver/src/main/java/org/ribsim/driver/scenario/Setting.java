package org.ribsim.driver.scenario;

import java.util.stream.Collectors;
import org.ribsim.driver.scenario.format.Shape;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.text.YamlTree;

/** A key with the value that it is given. */
record Setting(Key key, Node value) {

  /** Reads the {@code KEY=VALUE} of {@code --set}. */
  static Setting parse(String override, String source, Shape.KnownKeys grammar) {
    Place place = new Place(source + ", --set " + Place.quote(override), 0);
    int equals = override.lastIndexOf('=');
    if (equals <= 0) {
      throw place.refuse("write KEY=VALUE, such as load_factor=1.2");
    }
    String text = override.substring(equals + 1).strip();
    Key key =
        Key.parse(override.substring(0, equals).strip(), place, grammar, text.startsWith("["));
    Node value =
        key.shape() instanceof Shape.ListOf
            ? YamlTree.parse(place.source(), text)
            : new Node.Scalar(place, text);
    key.shape().check(value, key.text());
    return new Setting(key, value);
  }

  /** The value as a point's label shows it. */
  String text() {
    return text(value);
  }

  private static String text(Node value) {
    return value instanceof Node.Sequence list
        ? list.items().stream().map(Setting::text).collect(Collectors.joining(",", "[", "]"))
        : value.text();
  }
}
