// Which stored tables are listed, and with which columns.

/** These appear as charts, or as the record of the runs. */
const UNLISTED = ["runs", "convergence", "tuning", "search_surface"];
const HIDDEN_COLUMNS = ["run_id", "message", "parameter_texts"];
/** Other tables are listed with all their columns. */
const CHOSEN_COLUMNS = new Map([
  ["estimates", "point target measure method estimate rel_error ci_low ci_high cpu_seconds status"],
  [
    "comparison",
    "point target measure method estimate rel_error cpu_seconds efficiency gain gain_basis status",
  ],
  ["optimum", "method best cost cost_std_error confidence status"],
]);
const COLUMN_FORMATS = [
  [/^(estimate|truth|ci_low|ci_high|lost_share|worst_blocking)$/, probability],
  [
    /rel_error$/,
    (share) => (Math.abs(share) >= 1e-4 ? `${(100 * share).toFixed(2)}%` : percent(share)),
  ],
  [/^(cpu_seconds|efficiency|gain)$/, (value) => number(value, 3)],
];

/** A listing for each table in which the subject has rows, by name; the summaries come first. */
function listings(view) {
  const names = distinct(
    ["optimum", "comparison", "validation_summary", "estimates", ...view.sheets.keys()],
    (name) => name,
  );
  return new Map(
    names
      .filter((name) => !UNLISTED.includes(name) && view.rows(name).length > 0)
      .map((name) => {
        const title = capitalised(name.replaceAll("_", " "));
        return [name, new Listing(name, title, view.rows(name), listedColumns(view, name))];
      }),
  );
}

function listedColumns(view, table) {
  const rows = view.rows(table);
  const stored = CHOSEN_COLUMNS.get(table)?.split(" ") ?? view.sheets.get(table).columns;
  const swept = stored.includes("point") && !view.subject.optimized ? sweptColumns(rows) : [];
  const columns = stored
    .filter((name) => !HIDDEN_COLUMNS.includes(name) && !swept.some((key) => key.name === name))
    .filter((name) => name !== "point" || view.answers.length > 1)
    .flatMap((name) => storedColumn(name, rows, view.subject.headroom));
  if (table === "estimates" && distinct(rows, (row) => view.kindOf(row)).length > 1) {
    columns.push({ name: "kind", value: (row) => view.kindOf(row), text: cellText });
  }
  const run = { name: "run", value: (row) => row.run_id, text: (id) => id.slice(0, 6) };
  const several = rows[0].run_id !== rows.at(-1).run_id;
  return [...swept, ...columns, ...(several ? [run] : [])];
}

/** None if it is empty throughout, and one for each key if it holds maps of numbers. */
function storedColumn(name, rows, headroom) {
  const sample = rows.find((row) => row[name] != null && row[name] !== "")?.[name];
  if (sample === undefined) return [];
  if (name === "factors") {
    return Object.keys(sample).map((key) => ({
      name: key,
      value: (row) => row[name]?.[key],
      text: cellText,
      numeric: true,
    }));
  }
  const numeric = typeof sample === "number";
  const format = numeric && COLUMN_FORMATS.find(([pattern]) => pattern.test(name))?.[1];
  const text = format === probability && headroom ? number : format || cellText;
  return [{ name, value: (row) => row[name], text, numeric }];
}

/** One for each key in the `point` column. */
function sweptColumns(rows) {
  const points = distinct(rows, sweptValues);
  return distinct(points.flatMap(Object.keys), (key) => key).map((key) => {
    const numeric = points.every((point) => isNumeral(point[key] ?? ""));
    const value = (row) => (numeric ? Number(sweptValues(row)[key]) : sweptValues(row)[key]);
    return { name: key, value, text: (cell) => String(cell ?? ""), numeric };
  });
}
