package org.ribsim.driver.scenario.format;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ribsim.driver.text.Decimals;

/** YAML text that any reader takes the same way, written line by line. */
public final class YamlLines {
  private static final Pattern PLAIN =
      Pattern.compile("(?i)(?!(y|n|yes|no|on|off|true|false|null)$)[a-z][a-z0-9_.-]*");

  private final StringBuilder yaml = new StringBuilder();

  public void field(String key, double value) {
    line(key + ": " + Decimals.format(value));
  }

  public void line(String line) {
    yaml.append(line).append('\n');
  }

  /** The text as a YAML string. It is ASCII, so that no terminal's encoding can damage it. */
  public static String name(String text) {
    if (PLAIN.matcher(text).matches()) {
      return text;
    }
    StringBuilder quoted = new StringBuilder("\"");
    text.codePoints()
        .forEach(
            c -> {
              if (c < ' ' || c > '~') {
                quoted.append((c > 0xFFFF ? "\\U%08x" : "\\u%04x").formatted(c));
              } else {
                quoted.append(c == '"' || c == '\\' ? "\\" : "").append((char) c);
              }
            });
    return quoted.append('"').toString();
  }

  /** The {@link #name}s as a list on one line. */
  public static String names(List<String> texts) {
    return texts.stream().map(YamlLines::name).collect(Collectors.joining(", ", "[", "]"));
  }

  public String text() {
    return yaml.toString();
  }
}
