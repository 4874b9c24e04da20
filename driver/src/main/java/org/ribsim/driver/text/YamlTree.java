package org.ribsim.driver.text;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ribsim.analysis.solver.TimeBox;
import org.ribsim.driver.text.Node.Mapping;
import org.ribsim.driver.text.Node.Scalar;
import org.ribsim.driver.text.Node.Sequence;
import org.ribsim.kernel.model.Refusal;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * Reads YAML or JSON into {@link Node}s. It works from SnakeYAML's events, so no tag ever makes an
 * object, and the limits apply before memory is spent.
 */
public final class YamlTree {
  /** The deepest nesting of lists and keys. */
  public static final int MAX_DEPTH = 32;

  /** The most values in a document, with every alias counted in full. */
  public static final int MAX_VALUES = 5_000_000;

  private static final int MAX_TOKEN = 1 << 20;
  private static final Set<String> NULLS = Set.of("", "~", "null");

  private static final Pattern ESCAPE = Pattern.compile("(\\\\{2})|\\\\(/)");

  private static final Pattern WRAPPING = Pattern.compile("(\\s*+(//|```)[^\\n]*+){1,100}+");

  private record Anchored(Node node, long values) {}

  private final String source;
  private final boolean json;
  private final Parser parser;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private final Map<String, String> sharedKeys = new HashMap<>();
  private Place place;
  private long values;
  private int readSinceEvent;

  private YamlTree(String source, String text) {
    this.source = source;
    place = new Place(source, 1);
    json = text.stripLeading().startsWith("{");
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(TextFiles.MAX_BYTES);
    // Text pasted from a web page may be indented with no-break spaces.
    String spaced = (json ? asYaml(text) : text).replace('\u00A0', ' ');
    parser = new ParserImpl(new StreamReader(new BoundedReader(spaced)), options);
  }

  /** Rewrites what JSON allows and YAML 1.1 does not: tabs for indentation, and escaped slashes. */
  private static String asYaml(String json) {
    return ESCAPE.matcher(json.replace('\t', ' ')).replaceAll("$1$2");
  }

  /**
   * The text's only document.
   *
   * @throws Refusal if the text is empty, malformed or past a limit
   */
  public static Node parse(String source, String text) {
    YamlTree tree = new YamlTree(source, unwrapped(text));
    try {
      return tree.document();
    } catch (MarkedYAMLException e) {
      throw tree.malformed(e);
    } catch (ReaderException e) {
      int at = Math.max(0, text.indexOf(e.getCodePoint()));
      long line = 1 + text.chars().limit(at).filter(c -> c == '\n').count();
      throw new Place(source, (int) line)
          .refuse(
              "the control character U+%04X is not allowed; remove it".formatted(e.getCodePoint()));
    } catch (YAMLException | NumberFormatException e) {
      throw tree.place.refuse("not valid YAML or JSON: " + e.getMessage());
    }
  }

  /** The text with blank lines in place of Markdown's fences, and of // comments at its top. */
  public static String unwrapped(String text) {
    Matcher top = WRAPPING.matcher(text);
    if (!top.lookingAt()) {
      return text;
    }
    String blank = top.group().replaceAll("[^\\n]", "");
    return blank + text.substring(top.end()).replaceFirst("\\n```\\s*+$", "\n");
  }

  private Refusal malformed(MarkedYAMLException e) {
    String problem = e.getProblem();
    Mark start = e.getContextMark();
    if (problem.contains("(TAB)")) {
      problem = "a tab; indent with spaces";
    } else if (problem.contains("mapping values are not allowed")) {
      problem += "; check the indentation, quote text that has a colon, and put # before a title";
    } else if (start != null && e.getContext() != null) {
      problem += ", " + e.getContext() + " from line " + (start.getLine() + 1);
    }
    return new Place(source, e.getProblemMark().getLine() + 1)
        .refuse("not valid " + (json ? "JSON" : "YAML") + ": " + problem);
  }

  private Node document() {
    next();
    if (next().is(Event.ID.StreamEnd)) {
      throw new Refusal(source + " is empty");
    }
    Event first = next();
    Node root = node(first, place, 1);
    next();
    while (!next().is(Event.ID.StreamEnd)) {
      if (!(next() instanceof ScalarEvent rest && rest.getValue().isEmpty())) {
        throw place.refuse("a second document starts here; put each in a file of its own");
      }
      next();
    }
    return root;
  }

  private Event next() {
    TimeBox.check();
    Event event = parser.getEvent();
    readSinceEvent = 0;
    int line = event.getStartMark().getLine() + 1;
    if (line != place.line()) {
      place = new Place(source, line);
    }
    return event;
  }

  private Node node(Event event, Place start, int depth) {
    if (depth > MAX_DEPTH) {
      throw place.refuse("nested deeper than the limit of " + MAX_DEPTH + " levels");
    }
    String anchor = ((NodeEvent) event).getAnchor();
    if (event instanceof AliasEvent) {
      Anchored target = anchors.get(anchor);
      if (target == null) {
        throw place.refuse(
            "no anchor " + Place.quote(anchor) + " ends above; quote text that starts with *");
      }
      count(target.values());
      return target.node();
    }
    long before = values;
    count(1);
    Node node;
    if (event instanceof ScalarEvent scalar) {
      node =
          new Scalar(
              start, scalar.getValue(), scalar.isPlain() && NULLS.contains(scalar.getValue()));
    } else {
      node = event.is(Event.ID.SequenceStart) ? sequence(start, depth) : mapping(start, depth);
    }
    if (anchor != null) {
      anchors.put(anchor, new Anchored(node, values - before));
    }
    return node;
  }

  private void count(long more) {
    values += more;
    if (values > MAX_VALUES) {
      throw place.refuse("more values than the limit of " + MAX_VALUES + ", aliases included");
    }
  }

  private Sequence sequence(Place start, int depth) {
    List<Node> items = new ArrayList<>();
    int tight = 0;
    int spaced = 0;
    ScalarEvent previous = null;
    for (Event event = next(); !event.is(Event.ID.SequenceEnd); event = next()) {
      ScalarEvent scalar = event instanceof ScalarEvent s && s.isPlain() ? s : null;
      if (previous != null && scalar != null && place.equals(start)) {
        if (scalar.getStartMark().getIndex() > previous.getEndMark().getIndex() + 1) {
          spaced++;
        } else if (previous.getValue().matches("\\d+") && scalar.getValue().matches("\\d+")) {
          tight++;
        }
      }
      previous = scalar;
      items.add(node(event, place, depth + 1));
    }
    if (tight > 0 && spaced > 0 && !json) {
      throw start.refuse(
          "this list seems to have decimal commas, as in [0,8, 1,2]; write decimal points, or a"
              + " space after every comma");
    }
    return new Sequence(start, List.copyOf(items));
  }

  private Mapping mapping(Place start, int depth) {
    Map<String, Node> entries = new LinkedHashMap<>();
    List<Node> merged = new ArrayList<>();
    for (Event event = next(); !event.is(Event.ID.MappingEnd); event = next()) {
      Place at = place;
      String key = sharedKeys.computeIfAbsent(node(event, at, depth + 1).text(), text -> text);
      Node value = node(next(), at, depth + 1);
      if (key.equals("<<")) {
        merged.addAll(value instanceof Sequence several ? several.items() : List.of(value));
        continue;
      }
      if (value instanceof Scalar scalar
          && scalar.text().isEmpty()
          && scalar.absent()
          && Decimals.isNumber(key)) {
        throw at.refuse(
            Place.quote(key)
                + " stands alone; inside { } a comma ends a value, so write a decimal"
                + " point, not a decimal comma");
      }
      Node earlier = entries.put(key, value);
      if (earlier != null) {
        throw at.refuse(
            "the key %s is also on line %s; remove one"
                .formatted(Place.quote(key), earlier.place().line()));
      }
    }
    merged.forEach(defaults -> defaults.mapping().entries().forEach(entries::putIfAbsent));
    return new Mapping(start, entries);
  }

  /** Stops at a huge token, for which SnakeYAML's time is quadratic. */
  private final class BoundedReader extends StringReader {
    BoundedReader(String text) {
      super(text);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      readSinceEvent += length;
      if (readSinceEvent > MAX_TOKEN) {
        throw place.refuse("a value or comment after this is longer than the limit of 1 MB");
      }
      return super.read(buffer, offset, length);
    }
  }
}
