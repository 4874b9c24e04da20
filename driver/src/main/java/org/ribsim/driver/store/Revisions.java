package org.ribsim.driver.store;

import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ribsim.analysis.selection.Selector;
import org.ribsim.kernel.Methods;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;

/**
 * The column {@code revisions}, such as {@code guided=2;mc=1}: the methods that worked on a point,
 * as they then were. Work is reused only while all of them still are so.
 */
final class Revisions {
  /** What every method was in format 1. */
  static final int FIRST = 1;

  private Revisions() {}

  static String of(Collection<String> methods, Model model) {
    return text(methods, method -> current(method, model));
  }

  static String first(Collection<String> methods) {
    return text(methods, method -> FIRST);
  }

  static boolean areCurrent(String stored, Model model) {
    List<String> methods =
        Stream.of(stored.split(";", -1))
            .filter(pair -> pair.contains("="))
            .map(pair -> pair.substring(0, pair.lastIndexOf('=')))
            .toList();
    return of(methods, model).equals(stored);
  }

  /** Of all that the name may stand for, those that have been revised. */
  static String revised(String method, Model model) {
    try {
      return of(
          Selector.candidates(method, model).stream()
              .filter(candidate -> candidate.revision() != FIRST)
              .map(candidate -> candidate.name())
              .toList(),
          model);
    } catch (Refusal notSimulated) {
      return "";
    }
  }

  private static String text(Collection<String> methods, ToIntFunction<String> revision) {
    return new TreeSet<>(methods)
        .stream()
            .map(method -> method + "=" + revision.applyAsInt(method))
            .collect(Collectors.joining(";"));
  }

  /** 0 for a method that is gone, or that no longer takes the model. */
  private static int current(String method, Model model) {
    try {
      return Methods.named(method, model).revision();
    } catch (Refusal gone) {
      return 0;
    }
  }
}
