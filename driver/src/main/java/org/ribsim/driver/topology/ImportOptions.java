package org.ribsim.driver.topology;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ribsim.driver.scenario.format.Limits;
import org.ribsim.kernel.model.Refusal;

/**
 * The options of {@code import}.
 *
 * @param sizeFor the blocking probability to size each link for
 * @param directed true for one-way links, false for shared ones, null to follow the file
 * @param columns the headings of an edge list, or none to follow the file
 * @param paths how many shortest paths the scenario gives a demand; null to list its routes
 * @param load the total in Erlang that the demands are scaled to
 * @param optical null for a loss network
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
    @Nullable NodeOrder nodeOrder,
    @Nullable Integer paths,
    @Nullable Double load,
    @Nullable OpticalOptions optical) {
  private static final int MAX_ALTERNATES = 100;

  public ImportOptions {
    if (capacity != null && (capacity < 1 || capacity > Limits.CAPACITY)) {
      throw new Refusal("--capacity is " + capacity + "; give 1 to " + Limits.CAPACITY);
    }
    if (sizeFor != null && !(sizeFor >= 1e-200 && sizeFor < 1)) {
      throw new Refusal("--size-for is " + sizeFor + "; give a probability from 1e-200 to below 1");
    }
    exclude(
        capacity != null && sizeFor != null, "--capacity and --size-for both set the capacities");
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
    if (paths != null && (paths < 1 || paths > Limits.PATHS)) {
      throw new Refusal("--paths is " + paths + "; give 1 to " + Limits.PATHS);
    }
    if (load != null && !(load > 0 && load <= Limits.RATE)) {
      throw new Refusal("--load is " + load + "; give a finite number of Erlang above 0");
    }
    exclude(
        load != null && erlangsPerUnit != 1,
        "--load and --erlangs-per-unit both scale the demands");
    exclude(paths != null && alternates > 0, "--paths and --alternates both choose the routes");
    if (optical != null) {
      exclude(
          optical.rates() != null && !classes.isEmpty(),
          "--rates and --class both set the classes");
      if (capacity != null || sizeFor != null || alternates > 0) {
        throw new Refusal(
            "--optical takes --slots and --paths, in place of --capacity, --size-for and --alternates");
      }
    }
    classes = classes.isEmpty() ? List.of(TrafficClass.ONLY) : List.copyOf(classes);
    columns = List.copyOf(columns);
  }

  /** Whether the file's capacities are not needed. */
  boolean setsCapacities() {
    return capacity != null || sizeFor != null || optical != null;
  }

  double classShares() {
    return classes.stream().mapToDouble(kind -> kind.share().doubleValue()).sum();
  }

  private static void exclude(boolean bothGiven, String clash) {
    if (bothGiven) {
      throw new Refusal(clash + "; give one");
    }
  }
}
