package org.ribsim.driver.scenario;

import org.ribsim.driver.scenario.format.Shape;
import org.ribsim.driver.text.Node;
import org.ribsim.driver.text.Place;

/** A key with the value that it is given. */
record Setting(Key key, Node value) {

  /** Reads the {@code KEY=VALUE} of {@code --set}. */
  static Setting parse(String override, String source, Shape.Fields grammar) {
    Place place = new Place(source + ", --set " + Place.quote(override), 0);
    int equals = override.lastIndexOf('=');
    if (equals <= 0) {
      throw place.refuse("write KEY=VALUE, such as load_factor=1.2");
    }
    Key key = Key.parse(override.substring(0, equals).strip(), place, grammar);
    Node value = new Node.Scalar(place, override.substring(equals + 1).strip());
    key.shape().check(value, key.text());
    return new Setting(key, value);
  }
}
