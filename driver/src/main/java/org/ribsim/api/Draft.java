package org.ribsim.api;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The fields behind an immutable class with many setters. Only a fresh copy is ever changed. */
abstract class Draft<D extends Draft<D>> implements Cloneable {
  /** A copy with a change. It is shallow, so replace a field's value instead of changing it. */
  @SuppressWarnings("unchecked")
  final D with(Consumer<D> change) {
    try {
      D copy = (D) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  static <T> List<T> plus(List<T> items, T item) {
    return Stream.concat(items.stream(), Stream.of(item)).toList();
  }
}
