package org.ribsim.driver.output;

import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes values as JSON on one line, without the start-up time of a mapping library. */
public final class Json {
  private Json() {}

  /** Maps become objects, lists become arrays, and a number that is not finite becomes null. */
  public static String of(@Nullable Object value) {
    if (value == null) {
      return "null";
    } else if (value instanceof Number number) {
      return Double.isFinite(number.doubleValue()) ? number(number) : "null";
    } else if (value instanceof Boolean) {
      return value.toString();
    } else if (value instanceof double[] numbers) {
      return of(Arrays.stream(numbers).boxed().toList());
    } else if (value instanceof long[] numbers) {
      return of(Arrays.stream(numbers).boxed().toList());
    } else if (value instanceof Collection<?> items) {
      return items.stream().map(Json::of).collect(Collectors.joining(", ", "[", "]"));
    } else if (value instanceof Map<?, ?> fields) {
      return fields.entrySet().stream()
          .map(field -> quote(String.valueOf(field.getKey())) + ": " + of(field.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return quote(value.toString());
  }

  /** All the digits that it takes to read the same number back, in any locale. */
  static String number(Number number) {
    return number.toString().replace('E', 'e');
  }

  private static String quote(String text) {
    return '"' + escapeControls(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }

  /** Spells out control characters, which would otherwise break a line or steer a terminal. */
  static String escapeControls(String text) {
    int plain = 0;
    while (plain < text.length() && !Character.isISOControl(text.charAt(plain))) {
      plain++;
    }
    if (plain == text.length()) {
      return text;
    }
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c)) {
        escaped.append("\\u%04x".formatted((int) c));
      } else {
        escaped.append(c);
      }
    }
    return escaped.toString();
  }
}
