package org.ribsim.driver.plot;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which rows a figure shows, and how it arranges them. What is null or empty takes its default.
 *
 * @param scenarios patterns, as are the targets, measures and methods
 * @param at items {@code KEY=A,B}, which keep only these values of a key
 * @param x the key along the horizontal axis
 * @param series the keys whose values get a curve each
 */
public record PlotChoice(
    List<String> scenarios,
    List<String> targets,
    List<String> measures,
    List<String> methods,
    List<String> at,
    @Nullable String x,
    List<String> series) {}
