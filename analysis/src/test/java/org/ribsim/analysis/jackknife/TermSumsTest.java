package org.ribsim.analysis.jackknife;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ribsim.analysis.estimation.GroupSum;
import org.ribsim.kernel.model.Row;

class TermSumsTest {
  private static final List<Row> ROWS = List.of(new Row("a", "loss"), new Row("b", "loss"));

  @Test
  void gathersSumsInAnyOrderAndSharesOnlyEqualDenominators() {
    List<TermSums> terms =
        TermSums.gather(
            7,
            ROWS,
            List.of(
                new GroupSum(0, 0, 0, -1, 1, 0.5, 1),
                new GroupSum(1, 0, 0, -2, 2, 0.5, 1),
                new GroupSum(1, 1, 0, -3, 3, 0.5, 1),
                new GroupSum(1, 1, 1, -3, 4, 0.75, 1),
                new GroupSum(1, 0, 1, -2, 5, 0.25, 1),
                new GroupSum(0, 0, 1, -1, 6, 0.25, 1)));

    assertThat(terms).extracting(term -> term.row().target()).containsExactly("a", "b", "b");
    assertThat(terms.get(0).numerators()).startsWith(1, 6, 0);
    assertThat(terms.get(1).numerators()).startsWith(2, 5, 0);
    assertThat(terms.get(2).numerators()).startsWith(3, 4, 0);
    assertThat(terms.get(0).denominators()).startsWith(0.5, 0.25, 0);
    assertThat(terms.get(1).denominators()).isSameAs(terms.get(0).denominators());
    assertThat(terms.get(2).denominators()).startsWith(0.5, 0.75, 0);
  }
}
