package org.ribsim.kernel.model;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What a model offers to methods and solvers, such as a Markov chain or a product form. Each
 * capability is a type, and is built only when it is asked for. One that models of this kind can
 * have, but this one lacks, is listed with the obstacle, so that a refusal can name it. A
 * capability includes those that its type extends.
 */
public final class Capabilities {
  private final Map<Class<?>, Supplier<?>> offered = new LinkedHashMap<>();
  private final Map<Class<?>, String> obstacles = new LinkedHashMap<>();

  /** Adds a capability that every model of the kind has. */
  public <C> Capabilities with(Class<C> type, Supplier<? extends C> builder) {
    offered.put(type, builder);
    return this;
  }

  /** Adds a capability unless there is an obstacle: a clause such as "call x has alternates". */
  public <C> Capabilities unless(
      Optional<String> obstacle, Class<C> type, Supplier<? extends C> builder) {
    obstacle.ifPresentOrElse(why -> obstacles.put(type, why), () -> offered.put(type, builder));
    return this;
  }

  /** The same capabilities, each of which is kept once it is built. Not for several threads. */
  public Capabilities builtOnce() {
    Capabilities once = new Capabilities();
    Map<Class<?>, Object> built = new HashMap<>();
    offered.forEach(
        (type, builder) ->
            once.offered.put(type, () -> built.computeIfAbsent(type, absent -> builder.get())));
    once.obstacles.putAll(obstacles);
    return once;
  }

  /** Whether models of this kind can have the capability at all. */
  public boolean lists(Class<?> type) {
    return offers(type) || obstacle(type).isPresent();
  }

  public boolean offers(Class<?> type) {
    return entry(offered, type).isPresent();
  }

  /** Why the model lacks a capability that it {@link #lists}. */
  public Optional<String> obstacle(Class<?> type) {
    return offers(type) ? Optional.empty() : entry(obstacles, type);
  }

  /** Builds a capability that the model {@link #offers}. */
  public <C> C build(Class<C> type) {
    Supplier<?> builder = entry(offered, type).orElse(null);
    if (builder == null) {
      throw new IllegalStateException("the model does not offer " + type.getSimpleName());
    }
    return type.cast(builder.get());
  }

  /** The type's own entry, or else the first of a type that extends it. */
  private static <V> Optional<V> entry(Map<Class<?>, V> entries, Class<?> type) {
    return Optional.ofNullable(entries.get(type))
        .or(
            () ->
                entries.keySet().stream()
                    .filter(type::isAssignableFrom)
                    .findFirst()
                    .map(entries::get));
  }
}
