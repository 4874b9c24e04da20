// Approximations against exact or simulated values.

/** Beyond a factor of 3, a ratio says more than a percentage. */
const LARGEST_AS_PERCENT = 3;

/** The truth of a row, and every approximation of it: their marks may cover each other. */
function validationTip(view, row) {
  const noise =
    row.truth_rel_error > 0 ? `, to a relative error of ${percent(row.truth_rel_error)}` : "";
  const alike = view
    .selected("validation")
    .filter((other) => ["point", "target", "measure"].every((key) => other[key] === row[key]));
  const line = (other) =>
    [
      `${probability(other.estimate) || "No value"} by ${other.method}`,
      other.rel_error != null && `off by ${signedPercent(other.rel_error)}`,
      other.within_noise && "within the simulation's noise",
      other.verdict && `against the tolerance: ${other.verdict}`,
      other.status !== "ok" && `${other.status}: ${other.message}`,
    ]
      .filter(Boolean)
      .join("; ");
  const truth = `${probability(row.truth)} by ${row.truth_method}${noise}`;
  return [rowName(row), `Truth: ${truth}`, ...alike.map(line)];
}

/** The rows that fit on logarithmic axes, and a sentence about the rest. */
function validated(view) {
  const all = view.selected("validation");
  const rows = all.filter((row) => row.estimate > 0 && row.truth > 0);
  const rest = all.length - rows.length;
  return {
    rows,
    rest: rest > 0 && `Not drawn: ${counted(rest, "row")} with a value that is 0 or missing.`,
  };
}

function toleranceOf(run) {
  return Number(run.command_line?.join(" ").match(/ --tolerance[ =](\S+)/)?.[1]);
}

function truthChart(view) {
  const { rows, rest } = validated(view);
  if (rows.length === 0) return null;
  const { series, xs, ys, note } = cloud(
    view.series(rows),
    (row) => log(row.truth),
    (row) => log(row.estimate),
    (row) => validationTip(view, row),
  );
  const [xAxis, yAxis] = ["True probability", "Approximation"].map((name) =>
    probabilityAxis(name, [...xs, ...ys]),
  );
  series.push(
    guide("equal", [
      [xAxis.min, yAxis.min],
      [xAxis.max, yAxis.max],
    ]),
  );
  const sources = distinct(rows, (row) => row.truth_method).join(", ");
  return {
    id: "truth",
    title: "Approximation against truth",
    caption: [
      `The truth is by ${sources}. A mark below the line understates the probability.`,
      rest,
      note,
    ],
    option: { xAxis, yAxis: upright(yAxis), series },
  };
}

function deviationChart(view) {
  const { rows } = validated(view);
  if (rows.length === 0) return null;
  const logRatio = (row) => log(row.estimate) - log(row.truth);
  const far = rows.some((row) => Math.abs(logRatio(row)) > log(LARGEST_AS_PERCENT));
  const yOf = far ? logRatio : (row) => row.rel_error ?? row.estimate / row.truth - 1;
  const { series, xs, ys, note } = cloud(
    view.series(rows),
    (row) => log(row.truth),
    yOf,
    (row) => validationTip(view, row),
  );
  const tolerances = distinct([...view.runs.values()], toleranceOf).filter((bound) => bound > 0);
  const xAxis = probabilityAxis("True probability", xs);
  // At least 0.1% each way, so that an exact method's rounding is not blown up into a pattern.
  const percentages = { scale: false, axisLabel: { formatter: signedPercent } };
  if (Math.max(-ys[0], ys[1], ...tolerances) < 1e-3)
    Object.assign(percentages, { min: -1e-3, max: 1e-3 });
  const yAxis = far
    ? logAxis("Approximation / truth", [0, ...ys], number)
    : axis("Approximation / truth − 1", percentages);
  series.push(
    guide("equal", [
      [xAxis.min, 0],
      [xAxis.max, 0],
    ]),
  );
  for (const bound of tolerances.flatMap((tolerance) => [tolerance, -tolerance])) {
    if (far && bound <= -1) continue;
    const y = far ? log(1 + bound) : bound;
    series.push({
      ...guide("tolerance", [
        [xAxis.min, y],
        [xAxis.max, y],
      ]),
      color: ALARM,
    });
  }
  const noisy = rows.filter((row) => row.within_noise).length;
  return {
    id: "deviation",
    title: "Error of the approximation",
    caption: [
      "It shows at which probabilities an approximation can be trusted.",
      noisy > 0 && `In ${counted(noisy, "row")} the difference is within the simulation's noise.`,
      note,
    ],
    option: { xAxis, yAxis: upright(yAxis), series },
  };
}

/** The largest error of each approximation, for the headline. */
function validationTiles(view) {
  const rows = view.rows("validation").filter((row) => row.rel_error != null);
  return view.series(rows).map(({ name, rows: ofMethod }) => {
    const worst = least(ofMethod, (row) => -Math.abs(row.rel_error));
    const failed = ofMethod.some((row) => row.verdict === "fail");
    return tile(`Largest error of ${name}`, signedPercent(worst.rel_error), rowName(worst), failed);
  });
}
