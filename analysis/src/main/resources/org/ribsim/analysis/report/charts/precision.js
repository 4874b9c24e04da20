// What the simulation bought: error and efficiency against probability, and error against time.

/** None if there is too little to show either a trend or a contrast between methods. */
function simulatedSeries(view) {
  if (view.subject.headroom) return [];
  const rows = view
    .selected("estimates")
    .filter((row) => row.estimate > 0 && row.rel_error > 0 && row.cpu_seconds > 0);
  const groups = view.series(rows);
  return groups.length > 1 || rows.length > 3 ? groups : [];
}

/** The logarithms of the precisions that these groups' runs were asked for. */
function goals(groups) {
  return distinct(groups, ({ run }) => run.precision)
    .filter((goal) => goal > 0)
    .map(log);
}

function goalLines(logs, xAxis) {
  return logs.map((goal) =>
    guide("precision asked for", [
      [xAxis.min, goal],
      [xAxis.max, goal],
    ]),
  );
}

function errorChart(view) {
  const groups = simulatedSeries(view);
  if (groups.length === 0) return null;
  const { series, xs, ys, note } = cloud(
    groups,
    (row) => log(row.estimate),
    (row) => log(row.rel_error),
    estimateTip,
  );
  const xAxis = probabilityAxis("Probability", xs);
  const yAxis = upright(logAxis("Relative error", [...ys, ...goals(groups)], percent));
  series.push(...goalLines(goals(groups), xAxis));
  return {
    id: "error",
    title: "Relative error against probability",
    caption: [
      "Standard error over estimate, at every point. With plain simulation it climbs as events get rarer.",
      note,
    ],
    option: { xAxis, yAxis, series },
  };
}

function efficiencyChart(view) {
  const groups = simulatedSeries(view);
  if (groups.length === 0) return null;
  const efficiency = (row) => -2 * log(row.rel_error) - log(row.cpu_seconds);
  const tip = (row) => [...estimateTip(row), `Efficiency ${number(10 ** efficiency(row), 3)}`];
  const { series, xs, ys, note } = cloud(groups, (row) => log(row.estimate), efficiency, tip);
  const yAxis = upright(logAxis("Efficiency", ys, number));
  return {
    id: "efficiency",
    title: "Efficiency against probability",
    caption: [
      "1 / (relative error² × the point's CPU seconds). At 10,000, a row reaches 1% in a CPU second.",
      note,
    ],
    option: { xAxis: probabilityAxis("Probability", xs), yAxis, series },
  };
}

function convergenceChart(view) {
  const measured = (row) => row.rel_error > 0 && row.cpu_seconds > 0;
  const stored = view.here(view.rows("convergence")).filter(measured);
  const moving = view.series(stored).filter((group) => group.rows.length > 1);
  if (moving.length === 0) return null;
  const rounds = view.here(view.selected("convergence")).filter(measured);
  const narrowed = rounds.length < stored.length;
  // A round stores only its least precise row, but the end of a run has every row.
  const ends = narrowed ? view.series(view.atPoint().filter(measured)) : [];
  const rows = rounds.concat(ends.map((group) => least(group.rows, (row) => -row.rel_error)));
  if (rows.length === 0) return null;
  const runs = groupBy(rows, (row) => row.run_id);
  const groups = view
    .series(stored)
    .filter(({ run }) => runs.has(run.run_id))
    .map((group) => ({ ...group, rows: runs.get(group.run.run_id) }));
  const tip = (row) => [
    rowName(row),
    `${probability(row.estimate)}, with a relative error of ${percent(row.rel_error)}`,
    `after ${counted(row.events, "event")} and ${number(row.cpu_seconds, 3)} CPU seconds`,
  ];
  const series = groups.map(({ name, index, rows: ofRun }) => {
    const marks = ofRun.map((row) => ({
      value: [log(row.cpu_seconds), log(row.rel_error)],
      tip: () => tip(row),
    }));
    return dots(name, index, marks, { type: "line", symbolSize: 7 });
  });
  const xAxis = logAxis(
    "CPU seconds",
    rows.map((row) => log(row.cpu_seconds)),
    number,
  );
  const errors = [...rows.map((row) => log(row.rel_error)), ...goals(groups)];
  series.push(...goalLines(goals(groups), xAxis));
  return {
    id: "convergence",
    title: view.titled("Convergence"),
    caption: [
      narrowed
        ? "The rounds in which a selected row was the least precise of all, and the least precise selected row at the end."
        : "The least precise row after each round.",
      "In the long run, four times the work should halve the error.",
    ],
    option: {
      xAxis,
      yAxis: upright(logAxis("Relative error", errors, percent)),
      series,
    },
  };
}
