package org.ribsim.driver.topology;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.scenario.Limits;
import org.ribsim.kernel.model.Refusal;

/**
 * The options of {@code import}.
 *
 * @param sizeFor the blocking probability to size each link for
 * @param directed true for one-way links, false for shared ones, null to follow the file
 * @param columns the headings of an edge list, or none to follow the file
 */
public record ImportOptions(
    @Nullable Integer capacity,
    @Nullable Double sizeFor,
    @Nullable Path traffic,
    double erlangsPerUnit,
    int alternates,
    List<TrafficClass> classes,
    @Nullable Boolean directed,
    List<String> columns,
    @Nullable NodeOrder nodeOrder) {
  private static final int MAX_ALTERNATES = 100;

  public ImportOptions {
    if (capacity != null && (capacity < 1 || capacity > Limits.CAPACITY)) {
      throw new Refusal("--capacity is " + capacity + "; give 1 to " + Limits.CAPACITY);
    }
    if (sizeFor != null && !(sizeFor >= 1e-200 && sizeFor < 1)) {
      throw new Refusal("--size-for is " + sizeFor + "; give a probability from 1e-200 to below 1");
    }
    if (capacity != null && sizeFor != null) {
      throw new Refusal("--capacity and --size-for both set the capacities; give one");
    }
    if (!(erlangsPerUnit > 0 && Double.isFinite(erlangsPerUnit))) {
      throw new Refusal(
          "--erlangs-per-unit is " + erlangsPerUnit + "; give a finite number above 0");
    }
    if (alternates < 0 || alternates > MAX_ALTERNATES) {
      throw new Refusal("--alternates is " + alternates + "; give 0 to " + MAX_ALTERNATES);
    }
    if (classes.stream().map(TrafficClass::name).distinct().count() < classes.size()) {
      throw new Refusal("two --class options have the same name; rename one");
    }
    classes = classes.isEmpty() ? List.of(TrafficClass.ONLY) : List.copyOf(classes);
    columns = List.copyOf(columns);
  }

  /** Whether the file's capacities are not needed. */
  boolean setsCapacities() {
    return capacity != null || sizeFor != null;
  }
}
