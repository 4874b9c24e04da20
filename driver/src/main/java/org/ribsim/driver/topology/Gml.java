package org.ribsim.driver.topology;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.text.Place;
import org.ribsim.driver.topology.Topology.Direction;

/** The Graph Modelling Language: keys with a number, a string or a list in brackets. */
final class Gml {
  private static final Pattern TOKEN =
      Pattern.compile("\"[^\"]*+\"?|[\\[\\]]|#[^\\n]*+|[^\\s\\h\\[\\]\"]++");
  private static final Pattern ENTITY =
      Pattern.compile("&(?:#\\d{1,6}|#[xX]\\p{XDigit}{1,5}|\\w{2,8});");

  private Gml() {}

  static Topology read(String source, String text, Notes notes) {
    Element root = parse(source, text);
    List<Element> graphs = root.children("graph");
    if (graphs.size() != 1) {
      throw root.place().refuse("the file has " + graphs.size() + " graphs; give it exactly one");
    }
    Element graph = graphs.get(0);
    Topology topology = new Topology("GML", notes);
    for (Element node : graph.children("node")) {
      String label = node.find("label");
      topology.addNode(
          node.place(),
          node.get("id"),
          label.isEmpty() ? node.find("name") : label,
          position(node));
    }
    Direction direction =
        switch (graph.find("directed")) {
          case "" -> Direction.USUALLY_BOTH_WAYS;
          case "1", "true" -> Direction.ONE_WAY;
          default -> Direction.BOTH_WAYS;
        };
    for (Element edge : graph.children("edge")) {
      LinkData data = LinkData.of(edge.attributes(), edge.place());
      topology.addLink(edge.place(), "", edge.get("source"), edge.get("target"), data, direction);
    }
    return topology;
  }

  private static @Nullable Position position(Element node) {
    Position own = Position.of(node.attributes());
    List<Element> drawn = node.children("graphics");
    return own != null || drawn.isEmpty() ? own : Position.of(drawn.get(0).attributes());
  }

  private static Element parse(String source, String text) {
    Deque<Element> open = new ArrayDeque<>();
    open.push(new Element(new Place(source, 1), "document"));
    String key = null;
    int line = 1;
    int counted = 0;
    int values = 0;
    for (Matcher matcher = TOKEN.matcher(text); matcher.find(); ) {
      for (; counted < matcher.start(); counted++) {
        line += text.charAt(counted) == '\n' ? 1 : 0;
      }
      Place place = new Place(source, line);
      String token = matcher.group();
      if (token.startsWith("#")) {
        continue;
      }
      if (key == null && token.equals("]") && open.size() > 1) {
        open.pop();
      } else if (key == null && (Character.isLetter(token.charAt(0)) || token.startsWith("_"))) {
        key = token.toLowerCase(Locale.ROOT);
      } else if (key == null || token.equals("]")) {
        throw place.refuse(
            "not valid GML: " + Place.quote(token) + " stands where a key and its value should");
      } else {
        Element.requireRoom(place, open.size(), ++values);
        if (token.equals("[")) {
          Element list = new Element(place, key);
          open.element().children().add(list);
          open.push(list);
        } else {
          open.element().attributes().putIfAbsent(key, value(token, place));
        }
        key = null;
      }
    }
    if (key != null || open.size() > 1) {
      throw open.element()
          .place()
          .refuse("not valid GML: this list is not closed; is the file cut short?");
    }
    return open.element();
  }

  private static String value(String token, Place place) {
    if (!token.startsWith("\"")) {
      return token;
    }
    if (token.length() < 2 || !token.endsWith("\"")) {
      throw place.refuse("not valid GML: this string is not closed");
    }
    return ENTITY
        .matcher(token.substring(1, token.length() - 1))
        .replaceAll(entity -> Matcher.quoteReplacement(character(entity.group())));
  }

  /** GML spells what is not ASCII as HTML does, which has no name for the apostrophe. */
  private static String character(String entity) {
    return entity.equals("&apos;") ? "'" : StringEscapeUtils.unescapeHtml4(entity);
  }
}
