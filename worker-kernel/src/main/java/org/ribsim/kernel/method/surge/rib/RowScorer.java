package org.ribsim.kernel.method.surge.rib;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ribsim.kernel.model.admission.PathTable;
import org.ribsim.kernel.model.traffic.BlockingRow;
import org.ribsim.kernel.model.traffic.CallNetwork;
import org.ribsim.kernel.model.traffic.Replay;
import org.ribsim.kernel.random.RandomStream;

/** Asks of every kind in some rows whether an arrival would be refused now. It is immutable. */
public final class RowScorer {
  /** Whether an event holds for a kind, and the kind's share of each row that counts it. */
  private record Question(int kind, BlockingRow event, int[] rows, double[] shares) {}

  /**
   * Questions on kinds whose first paths differ only in width, widest first. Once one of those
   * paths has room, so do the rest, which need not be asked if the policy takes any room.
   */
  private record SameFirstPath(Question[] questions, boolean skips) {}

  private final int rows;
  private final SameFirstPath[] groups;

  /** The rows are numbered as they stand in the array. */
  public RowScorer(CallNetwork network, int[] rows) {
    this.rows = rows.length;
    Map<List<Integer>, Question> questions = new LinkedHashMap<>();
    for (int row = 0; row < rows.length; row++) {
      BlockingRow event = network.rows().get(rows[row]);
      double[] shares = network.shares(rows[row]);
      for (int entry = 0; entry < shares.length; entry++) {
        if (shares[entry] > 0) {
          int kind = event.kinds()[entry];
          questions.merge(
              List.of(kind, event.fullPaths()),
              new Question(kind, event, new int[] {row}, new double[] {shares[entry]}),
              RowScorer::joined);
        }
      }
    }
    PathTable table = network.paths();
    Map<List<Object>, List<Question>> byShape = new LinkedHashMap<>();
    for (Question question : questions.values()) {
      int kind = question.kind();
      int shape = table.paths(kind) == 0 ? -1 : table.shape(table.firstPath(kind));
      byShape
          .computeIfAbsent(List.of(shape, skips(network, question)), any -> new ArrayList<>())
          .add(question);
    }
    Comparator<Question> widestFirst =
        Comparator.comparingInt(question -> -firstWidth(table, question.kind()));
    groups =
        byShape.values().stream()
            .map(some -> some.stream().sorted(widestFirst).toArray(Question[]::new))
            .map(some -> new SameFirstPath(some, skips(network, some[0])))
            .toArray(SameFirstPath[]::new);
  }

  private static Question joined(Question one, Question other) {
    return new Question(
        one.kind(),
        one.event(),
        IntStream.concat(IntStream.of(one.rows()), IntStream.of(other.rows())).toArray(),
        DoubleStream.concat(DoubleStream.of(one.shares()), DoubleStream.of(other.shares()))
            .toArray());
  }

  private static boolean skips(CallNetwork network, Question question) {
    return network.policy().takesAnyRoom() || question.event().fullPaths() != BlockingRow.BLOCKED;
  }

  private static int firstWidth(PathTable table, int kind) {
    return table.paths(kind) == 0 ? 0 : table.width(table.firstPath(kind));
  }

  /** Returns whether any traffic is refused, and if so writes each row's refused share. */
  boolean score(Replay state, RandomStream random, double[] scores) {
    boolean any = false;
    for (SameFirstPath group : groups) {
      for (Question question : group.questions()) {
        if (group.skips() && state.occupancy().fullPaths(question.kind(), 1) == 0) {
          break;
        }
        if (question.event().refuses(question.kind(), state.occupancy(), random)
            && state.idleShare(question.kind()) > 0) {
          if (!any) {
            Arrays.fill(scores, 0);
            any = true;
          }
          add(question, state, scores);
        }
      }
    }
    return any;
  }

  /** Writes each row's share of its traffic that comes from sources which are idle now. */
  public void idleShares(Replay state, double[] shares) {
    Arrays.fill(shares, 0);
    for (SameFirstPath group : groups) {
      for (Question question : group.questions()) {
        add(question, state, shares);
      }
    }
  }

  private static void add(Question question, Replay state, double[] sums) {
    for (int i = 0; i < question.rows().length; i++) {
      sums[question.rows()[i]] += question.shares()[i] * state.idleShare(question.kind());
    }
  }

  public int rows() {
    return rows;
  }

  /** About how many questions a state takes. */
  int questions() {
    return Arrays.stream(groups)
        .mapToInt(group -> group.skips() ? 1 : group.questions().length)
        .sum();
  }
}
