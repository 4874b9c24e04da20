// The top of the page: headline figures, and the rows that need attention.

const STATUS_MEANINGS = new Map([
  ["imprecise", "The time limit came before the precision was reached."],
  ["no-hits", "The event was never seen, so there is no estimate. That does not make it 0."],
  ["unreliable", "The diagnostics discredit the interval. Do not plan with these values."],
  ["underflow", "The value is below 1e-300."],
  ["not-converged", "An iteration did not settle."],
  ["infeasible", "No configuration within the bounds meets the limits."],
  ["fail", "The approximation is off by more than the tolerance."],
  ["undecided", "The truth is not known well enough to judge the approximation."],
]);
const EXAMPLES = 3;

function tile(label, figure, detail, alarm = false) {
  return el(
    "div",
    { className: alarm ? "card alarm" : "card" },
    el("dt", {}, label),
    el("dd", {}, el("b", {}, figure)),
    el("dd", { className: "faint" }, shortened(detail, 80)),
  );
}

function headline(view) {
  const rows = view.rows("estimates");
  const faults = rows.filter((row) => !isOk(row)).length;
  const trusted = view
    .firmest(rows)
    .filter((row) => row.estimate > 0 && (isOk(row) || row.status === "imprecise"));
  const nameOf = (row) =>
    rowName(view.subject.optimized ? { target: row.target, measure: row.measure } : row);
  const extreme = (label, sign) => {
    const row = least(trusted, ({ estimate }) => sign * estimate);
    return row && tile(label, number(row.estimate, 3), `${nameOf(row)}, by ${row.method}`);
  };
  const quantity = view.quantity.toLowerCase();
  const points = counted(distinct(rows, (row) => row.point).length, "point");
  const scope = `${points}, ${counted(view.runs.size, "run")}`;
  const widest = least(
    rows.filter((row) => row.rel_error > 0),
    (row) => -row.rel_error,
  );
  return el(
    "dl",
    { className: "tiles" },
    answerTiles(view),
    rows.length > 0 &&
      tile(
        "Rows that are ok",
        `${whole(rows.length - faults)} of ${whole(rows.length)}`,
        scope,
        faults > 0,
      ),
    extreme(trusted.length > 1 ? `Largest ${quantity}` : view.quantity, -1),
    trusted.length > 1 && extreme(`Smallest ${quantity}`, 1),
    widest && tile("Least precise row", percent(widest.rel_error), nameOf(widest)),
    agreementTile(view),
    validationTiles(view),
  );
}

/** For each status but `ok`: its meaning, the advice of a few rows, and a way to all of them. */
function attention(view, listed) {
  // A comparison repeats rows of the estimates.
  const parts = [...listed]
    .filter(([table]) => table !== "comparison")
    .flatMap(([table, listing]) => {
      const faults = view.rows(table).filter((row) => !isOk(row));
      return [...groupBy(faults, (row) => faultOf(row).value)].flatMap(([status, rows]) => [
        el(
          "div",
          { className: "bar" },
          badge(status),
          `${counted(rows.length, "row")} of ${table}. ${STATUS_MEANINGS.get(status) ?? ""}`,
          el(
            "button",
            { onclick: () => listing.reveal(`${faultOf(rows[0]).column}=${status}`) },
            "List them",
          ),
        ),
        el(
          "ul",
          {},
          examples(rows).map((row) => {
            const name = rowName(row) + (row.method ? ` by ${row.method}` : "");
            const advice =
              row.message ||
              (row.verdict && row.rel_error != null && `off by ${signedPercent(row.rel_error)}`) ||
              "";
            return el("li", {}, el("b", {}, name), advice && `: ${advice}`);
          }),
        ),
      ]);
    });
  if (parts.length === 0) return null;
  return el(
    "section",
    { className: "card alarm attention" },
    el("h2", {}, "Needs attention"),
    parts,
  );
}

/** The worst row for each of the commonest kinds of advice; its figures do not make it a new kind. */
function examples(rows) {
  const kinds = groupBy(rows, (row) => (row.message ?? "").replace(/[-+]?\d[\w.,+-]*/g, ""));
  return [...kinds.values()]
    .sort((a, b) => b.length - a.length)
    .slice(0, EXAMPLES)
    .map((alike) => least(alike, (row) => -Math.abs(row.rel_error ?? 0)));
}
