package org.ribsim.driver.topology;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.ribsim.driver.text.Place;

/**
 * What NetworkX's {@code write_edgelist} writes: two nodes and a Python dictionary on each line.
 */
final class NetworkxEdgeList {
  private static final Pattern FIRST_LINE =
      Pattern.compile("[^{}\"]++(?<=[ \\t,;])\\{('.*)?\\}\\s*+");
  private static final Pattern ENTRY =
      Pattern.compile("'([^']*+)': *+(?:np\\.\\w++\\()?+(?:'([^']*+)'|([^,(){}]++))");
  private static final Pattern TUPLE_OR_WORD = Pattern.compile("\\([^()]*+\\)|[^ ]++");

  private NetworkxEdgeList() {}

  static boolean matches(String text) {
    return text.lines()
        .filter(NetworkxEdgeList::hasLink)
        .limit(1)
        .anyMatch(line -> FIRST_LINE.matcher(line).matches());
  }

  static Topology read(String source, String text, Notes notes) {
    Topology topology = new Topology("NetworkX edge list", notes);
    int number = 0;
    for (String line : text.lines().toList()) {
      Place place = new Place(source, ++number);
      if (!hasLink(line)) {
        continue;
      }
      int brace = line.indexOf('{');
      List<String> ends = brace < 1 ? List.of() : ends(line.substring(0, brace).stripLeading());
      if (ends.size() != 2 || !line.stripTrailing().endsWith("}")) {
        throw place.refuse(
            "expected two nodes and their link's attributes, as in a b {'capacity': 10}; if names"
                + " have spaces, write the file with delimiter=';'");
      }
      Map<String, String> attributes = new LinkedHashMap<>();
      ENTRY
          .matcher(line.substring(brace))
          .results()
          .forEach(
              entry -> attributes.put(entry.group(1), entry.group(entry.group(2) == null ? 3 : 2)));
      attributes.values().removeIf("None"::equals);
      topology.addLinkAndEnds(place, "", ends.get(0), ends.get(1), LinkData.of(attributes, place));
    }
    return topology;
  }

  private static boolean hasLink(String line) {
    return !line.isBlank() && !line.stripLeading().startsWith("#");
  }

  /** The character before the dictionary is the one that separates the nodes. */
  private static List<String> ends(String head) {
    if (head.isEmpty() || head.endsWith(" ")) {
      return TUPLE_OR_WORD.matcher(head).results().map(MatchResult::group).toList();
    }
    int last = head.length() - 1;
    return List.of(head.substring(0, last).split(Pattern.quote(head.substring(last)), -1));
  }
}
