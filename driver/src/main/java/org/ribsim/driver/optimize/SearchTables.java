package org.ribsim.driver.optimize;

import static org.ribsim.driver.output.Column.bool;
import static org.ribsim.driver.output.Column.integer;
import static org.ribsim.driver.output.Column.real;
import static org.ribsim.driver.output.Column.text;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.optimize.rsis.ResponseSurface;
import org.ribsim.analysis.optimize.search.Search;
import org.ribsim.analysis.optimize.search.Visit;
import org.ribsim.driver.output.Column;
import org.ribsim.driver.output.Table;
import org.ribsim.driver.store.Store;
import org.ribsim.driver.store.StoredRun;

/** A search's tables in a store. */
final class SearchTables {
  private static final String JOURNAL = "search_journal";
  private static final long LEAST_PAUSE_MILLIS = 3000;

  /** The pause between commits, in multiples of the time that one takes. */
  private static final int PAUSE_RATIO = 20;

  private final Task task;
  private final Store store;
  private final StoredRun run;
  private long due = System.currentTimeMillis() + LEAST_PAUSE_MILLIS;

  SearchTables(Task task, Store store, StoredRun run) {
    this.task = task;
    this.store = store;
    this.run = run;
  }

  /** What the same command has already simulated. */
  Map<String, double[]> journal() {
    Map<String, double[]> journal = new LinkedHashMap<>();
    for (Table.Line line : run.recall(JOURNAL)) {
      if (line.get("numbers") instanceof double[] numbers) {
        journal.put(line.text("key"), numbers);
      }
    }
    return journal;
  }

  /** Commits the search so far, unless the last commit was too recent. */
  void tick(Search search, List<ResponseSurface> surfaces) {
    long now = System.currentTimeMillis();
    if (now >= due) {
      commit(search, surfaces, null);
      long end = System.currentTimeMillis();
      due = end + Math.max(LEAST_PAUSE_MILLIS, PAUSE_RATIO * (end - now));
    }
  }

  /** Commits the search, with its optimum if it has come that far. */
  void commit(Search search, List<ResponseSurface> surfaces, @Nullable Optimum optimum) {
    Table journal = new Table(text("key"), reals("numbers"));
    search.journal().forEach((key, numbers) -> journal.add(key, numbers));
    run.put(JOURNAL, journal);
    run.put("search_path", path(search));
    run.put("search_surface", surfaces(surfaces));
    run.put("optimum", optimum(optimum));
    store.commit();
  }

  private Table path(Search search) {
    Table table =
        new Table(
            text("scenario"),
            integer("step"),
            text("phase"),
            new Column("factors", Column.Type.REAL_MAP),
            real("cost"),
            real("cost_std_error"),
            real("limit_ratio"),
            text("source"),
            bool("accepted"));
    for (Visit visit : search.path()) {
      table.add(
          task.study().name(),
          visit.step(),
          visit.phase(),
          task.problem().values(visit.choice()),
          Optimum.cell(visit.cost()),
          Optimum.cell(visit.error()),
          Optimum.cell(visit.limitRatio()),
          visit.source().name().toLowerCase(Locale.ROOT),
          visit.accepted());
    }
    return table;
  }

  private Table surfaces(List<ResponseSurface> surfaces) {
    Table table =
        new Table(
            text("scenario"),
            integer("step"),
            integer("degree"),
            new Column("factors", Column.Type.TEXTS),
            reals("centre"),
            reals("half_width"),
            real("cost_offset"),
            real("intercept"),
            reals("linear"),
            reals("quadratic"),
            reals("eigenvalues"),
            real("lack_of_fit_p"),
            bool("adequate"),
            text("shape"));
    for (ResponseSurface surface : surfaces) {
      table.add(
          task.study().name(),
          surface.step(),
          surface.degree(),
          Arrays.stream(surface.region().factors())
              .mapToObj(i -> task.problem().factor(i).key())
              .toList(),
          surface.region().centre(),
          surface.region().halfWidth(),
          surface.offset(),
          surface.intercept(),
          surface.linear(),
          Arrays.stream(surface.quadratic()).flatMapToDouble(Arrays::stream).toArray(),
          surface.eigenvalues(),
          surface.lackOfFit(),
          surface.adequate(),
          surface.shape().name().toLowerCase(Locale.ROOT));
    }
    return table;
  }

  private Table optimum(@Nullable Optimum optimum) {
    Table table =
        new Table(
            text("scenario"),
            text("method"),
            text("status"),
            text("message"),
            new Column("best", Column.Type.REAL_MAP),
            text("point"),
            real("cost"),
            real("cost_std_error"),
            real("confidence"));
    if (optimum != null) {
      table.add(
          task.study().name(),
          optimum.method(),
          optimum.ending().label(),
          optimum.message(),
          task.problem().values(optimum.choice()),
          optimum.rows().point(),
          Optimum.cell(optimum.cost()),
          Optimum.cell(optimum.error()),
          optimum.confidence());
    }
    return table;
  }

  private static Column reals(String name) {
    return new Column(name, Column.Type.REALS);
  }
}
