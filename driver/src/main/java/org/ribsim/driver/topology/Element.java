package org.ribsim.driver.topology;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.text.YamlTree;

/** An XML element, without its namespace, or a GML list, whose single values are attributes. */
record Element(
    Place place,
    String name,
    Map<String, String> attributes,
    List<Element> children,
    StringBuilder text) {

  Element(Place place, String name) {
    this(place, name, new LinkedHashMap<>(), new ArrayList<>(), new StringBuilder());
  }

  /** Refuses a document that has grown past the limits. */
  static void requireRoom(Place place, int depth, int values) {
    if (depth > YamlTree.MAX_DEPTH) {
      throw place.refuse("nested deeper than the limit of " + YamlTree.MAX_DEPTH + " levels");
    }
    if (values > YamlTree.MAX_VALUES) {
      throw place.refuse("more values than the limit of " + YamlTree.MAX_VALUES);
    }
  }

  /** The attribute, or else the text of the child, of this name; empty if there is neither. */
  String find(String key) {
    String attribute = attributes.get(key);
    if (attribute != null) {
      return attribute;
    }
    return children(key).stream().map(Element::content).findFirst().orElse("");
  }

  /** As {@link #find}, for a value that must be there. */
  String get(String key) {
    String value = find(key);
    if (value.isEmpty()) {
      throw place.refuse("this " + name + " has no " + key + "; add one");
    }
    return value;
  }

  String content() {
    return text.toString().strip();
  }

  List<Element> children(String wanted) {
    return children.stream().filter(child -> child.name.equals(wanted)).toList();
  }

  /** The elements of this name at any depth below, in the document's order. */
  List<Element> descendants(String wanted) {
    List<Element> found = new ArrayList<>();
    for (Element child : children) {
      if (child.name.equals(wanted)) {
        found.add(child);
      }
      found.addAll(child.descendants(wanted));
    }
    return found;
  }
}
