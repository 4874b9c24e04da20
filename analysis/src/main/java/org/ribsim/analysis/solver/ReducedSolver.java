package org.ribsim.analysis.solver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.analysis.solver.wide.Wide;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Reduction;
import org.ribsim.kernel.model.Row;

/** Serves a model by a solver of its {@link Reduction}'s base. A row needs all of its parts. */
public record ReducedSolver(Solver solver, Reduction reduction) implements Solver {
  /** A value below the range of a double survives only in its {@link Status#underflowMessage}. */
  private static final Pattern LOGARITHM = Pattern.compile("ln = (-[0-9.]+)");

  @Override
  public String name() {
    return solver.name();
  }

  @Override
  public Class<?> needs() {
    return Reduction.class;
  }

  @Override
  public List<Finding> solve(Model model) {
    return sum(model, reduction, solver.solve(reduction.base()));
  }

  /** The model's rows, from findings for those of its base. */
  public static List<Finding> sum(Model model, Reduction reduction, List<Finding> found) {
    Map<Row, Finding> byRow = new HashMap<>();
    found.forEach(finding -> byRow.put(finding.row(), finding));
    List<Row> baseRows = reduction.base().rows();
    List<Row> rows = model.rows();
    List<Finding> findings = new ArrayList<>();
    for (int row = 0; row < rows.size() && !found.isEmpty(); row++) {
      Reduction.Sum sum = reduction.sums().get(row);
      List<Finding> parts =
          sum.weights().keySet().stream()
              .map(baseRows::get)
              .map(byRow::get)
              .filter(Objects::nonNull)
              .toList();
      if (parts.size() == sum.weights().size()) {
        findings.add(add(rows.get(row), sum, parts, found.get(0).method()));
      }
    }
    return findings;
  }

  /** The sum takes the method of its largest part, and the doubts of any. */
  private static Finding add(Row row, Reduction.Sum sum, List<Finding> parts, String anyMethod) {
    List<Double> weights = List.copyOf(sum.weights().values());
    Wide total = Wide.of(sum.constant());
    Wide largest = Wide.ZERO;
    String method = anyMethod;
    for (int i = 0; i < parts.size(); i++) {
      Wide part = value(parts.get(i)).times(weights.get(i));
      total = total.plus(part);
      if (part.compareTo(largest) >= 0) {
        largest = part;
        method = parts.get(i).method();
      }
    }
    Finding added = Solution.finding(row, method, total.log());
    for (Finding part : parts) {
      if (part.status() == Status.NOT_CONVERGED) {
        return new Finding(
            row, method, added.estimate(), null, null, part.status(), part.message());
      }
    }
    return parts.stream()
        .filter(part -> part.status() == Status.OK && !part.message().isEmpty())
        .findFirst()
        .map(part -> added.withCaveat(part.message()))
        .orElse(added);
  }

  private static Wide value(Finding finding) {
    Double estimate = finding.estimate();
    if (estimate != null) {
      return Wide.of(estimate);
    }
    Matcher log = LOGARITHM.matcher(finding.message());
    return Wide.exp(log.find() ? Double.parseDouble(log.group(1)) : -Double.MAX_VALUE);
  }
}
