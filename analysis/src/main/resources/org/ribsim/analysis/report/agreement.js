// How well simulation agrees with the exact values of the same rows.

/** The exact value of a row, by `exact` or as the truth of `validate`; undefined if none is stored. */
function exactValues(view) {
  const keyOf = (row) =>
    JSON.stringify([Object.entries(sweptValues(row)).sort(), row.target, row.measure]);
  const solved = view.rows("estimates").filter((row) => view.kindOf(row) === EXACT && isOk(row));
  const truths = view
    .rows("validation")
    .filter((row) => row.status === "ok" && row.truth_rel_error == null && row.truth != null)
    .filter((row) => !view.runs.get(row.run_id).options?.against);
  if (solved.length + truths.length === 0) return () => undefined;
  const values = new Map([
    ...truths.map((row) => [keyOf(row), row.truth]),
    ...solved.map((row) => [keyOf(row), row.estimate]),
  ]);
  return (row) => values.get(keyOf(row));
}

/** For a simulated row with an interval and an exact value: how far apart they are. Else null. */
function gapToExact(view, row) {
  if (!(row.rel_error > 0 && row.estimate > 0) || view.kindOf(row) !== SIMULATED) return null;
  view.exactValueOf ??= exactValues(view);
  const exact = view.exactValueOf(row);
  if (!(exact > 0)) return null;
  return {
    row,
    share: row.estimate / exact - 1,
    errors: Math.abs(1 - exact / row.estimate) / row.rel_error,
    held: row.ci_low <= exact && exact <= row.ci_high,
  };
}

const gapText = ({ share, errors }) =>
  `${signedPercent(share)}, or ${number(errors, 2)} standard errors`;

/** Null if no row can be compared. */
function agreement(view, rows) {
  const gaps = rows.map((row) => gapToExact(view, row)).filter(Boolean);
  if (gaps.length === 0) return null;
  return {
    held: `${whole(gaps.filter(({ held }) => held).length)} of ${whole(gaps.length)}`,
    widest: least(gaps, ({ errors }) => -errors),
  };
}

function agreementSentence(view, rows) {
  const found = agreement(view, rows);
  return (
    found &&
    `${found.held} simulated intervals hold the exact value; the largest gap is ${gapText(found.widest)}.`
  );
}

/** A right row lies this many standard errors off about once in a million. */
const TELLING_GAP = 5.4;

function agreementTile(view) {
  const found = agreement(view, view.rows("estimates"));
  if (!found) return null;
  const detail = `about 95% should; at worst ${gapText(found.widest)}`;
  const alarm = found.widest.errors > TELLING_GAP;
  return tile("Intervals that hold the exact value", found.held, detail, alarm);
}
