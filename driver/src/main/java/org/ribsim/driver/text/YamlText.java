package org.ribsim.driver.text;

import java.util.regex.Pattern;

/** Writes text so that any YAML reader takes it as that text. */
public final class YamlText {
  private static final Pattern PLAIN =
      Pattern.compile("(?i)(?!(y|n|yes|no|on|off|true|false|null)$)[a-z][a-z0-9_.-]*");

  private YamlText() {}

  /** The text as a YAML string. It is ASCII, so that no terminal's encoding can damage it. */
  public static String quote(String text) {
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
}
