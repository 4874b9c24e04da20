package org.ribsim.driver.manual;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ribsim.analysis.Solvers;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.selection.Selector;
import org.ribsim.analysis.solver.Solver;
import org.ribsim.driver.scenario.ScenarioFiles;
import org.ribsim.driver.study.Study;
import org.ribsim.driver.study.Targets;
import org.ribsim.kernel.Methods;
import org.ribsim.kernel.method.Method;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.Refusal;

/** Each line of the manual's table links to an example, and says what serves its first point. */
class ModelsAndMethodsTest {
  private static final Path PAGE = Path.of("../docs/reference/models-and-methods.md");
  private static final Pattern LINE =
      Pattern.compile("^(\\| [^|]*\\]\\(([^)]+\\.yaml)\\)[^|]* \\|).*$", Pattern.MULTILINE);

  @Test
  void theTableIsTrueAndNamesEveryMethod() throws IOException {
    List<MatchResult> lines = LINE.matcher(Files.readString(PAGE)).results().toList();
    List<String> truth = new ArrayList<>();
    for (MatchResult line : lines) {
      String yaml = Files.readString(PAGE.resolveSibling(line.group(2)));
      Study study = Study.of(ScenarioFiles.parse("example.yaml", yaml), List.of(), Targets.ALL);
      truth.add(line.group(1) + cells(study.points().get(0).model()));
    }
    String table = String.join("\n", truth);
    assertThat(lines.stream().map(MatchResult::group))
        .withFailMessage("The table in %s should read:%n%s", PAGE, table)
        .containsExactlyElementsOf(truth);
    assertThat(table)
        .contains(
            Stream.concat(Methods.names().stream().skip(1), Solvers.approximationNames().stream())
                .map(name -> "`" + name + "`")
                .toList());
  }

  private static String cells(Model model) {
    List<String> auto =
        Selector.candidates(Methods.AUTO, model).stream().map(Method::name).toList();
    Stream<String> byName =
        Methods.names().stream()
            .filter(name -> !Selector.isAuto(name) && !auto.contains(name))
            .filter(name -> serves(() -> Selector.check(name, model)));
    List<String> exact = new ArrayList<>();
    serves(() -> Solvers.exact(model).stream().map(Finding::method).forEach(exact::add));
    Stream<String> approximations =
        Solvers.approximations(model).stream()
            .filter(solver -> serves(() -> solver.solve(model)))
            .map(Solver::name);
    return Stream.of(auto.stream(), byName, exact.stream().distinct(), approximations)
        .map(names -> names.map(name -> " `" + name + "`").collect(joining(",")) + " |")
        .collect(joining());
  }

  private static boolean serves(Runnable attempt) {
    try {
      attempt.run();
      return true;
    } catch (Refusal refusal) {
      return false;
    }
  }
}
