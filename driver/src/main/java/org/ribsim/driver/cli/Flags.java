package org.ribsim.driver.cli;

import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Calls the setters of an immutable object, for the flags that were given. */
record Flags<T>(T applied) {
  <V> Flags<T> one(@Nullable V value, BiFunction<T, V, T> setter) {
    return value == null ? this : new Flags<>(setter.apply(applied, value));
  }

  <V> Flags<T> each(List<V> values, BiFunction<T, V, T> setter) {
    Flags<T> flags = this;
    for (V value : values) {
      flags = flags.one(value, setter);
    }
    return flags;
  }
}
