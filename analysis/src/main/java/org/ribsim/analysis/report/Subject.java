package org.ribsim.analysis.report;

import java.util.List;

/**
 * A scenario, after its overrides, with the runs that were made of it. The page shows one subject
 * at a time, and sets its runs side by side.
 *
 * @param text the scenario file
 * @param optimized whether the runs are searches and their answers, whose points are no sweep
 * @param runs their {@code run_id}s
 * @param notes what the report leaves out, and why
 */
public record Subject(
    String name,
    String description,
    String text,
    List<String> overrides,
    boolean optimized,
    List<String> runs,
    NetworkMap topology,
    List<String> notes) {}
