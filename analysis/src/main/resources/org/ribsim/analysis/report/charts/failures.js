// The points of a sweep over `failed`, ranked by the harm that each failure does.

const INTACT = "none";
const MOST_FAILURES = 60;

/** Each takes the blocking rows of one point that have an estimate. */
const HARMS = new Map([
  ["share of traffic lost", lostShare],
  ["worst blocking", (rows) => worstRow(rows).estimate],
]);

const worstRow = (rows) => least(rows, (row) => -row.estimate);

/** A mean and not a sum, so that rows of classes or of the network count no call twice. */
function lostShare(rows) {
  const total = (of) => rows.reduce((sum, row) => sum + (row.offered_load ?? 1) * of(row), 0);
  return total((row) => row.estimate) / total(() => 1) || 0;
}

/** The series of the rows, but `exact` as one: it takes the solver that suits each row. */
function wholeStudies(view, rows) {
  const keyOf = ({ run, name }) => (run.command === "exact" ? run.run_id : name);
  return [...groupBy(view.series(rows), keyOf).values()].map((parts) => ({
    name: parts.map(({ name }) => name).join(", "),
    index: parts[0].index,
    rows: parts.flatMap((part) => part.rows),
  }));
}

function failuresChart(view, choose) {
  if (!(view.sweep.get("failed")?.length > 1)) return null;
  const all = view.firmest(view.atPoint("failed").filter((row) => row.measure === "blocking"));
  const groups = wholeStudies(view, all).filter(({ rows }) => rows.some((row) => row.estimate > 0));
  if (groups.length === 0) return null;
  const harmName = choose("Harm", [...HARMS.keys()]);
  const runs = groups.map(({ name }) => name);
  const group = groups[runs.indexOf(choose("By", runs))];
  const states = [...groupBy(group.rows, (row) => row.parameter_texts.failed)]
    .map(([name, rows]) => ({ name, rows, known: rows.filter((row) => row.estimate != null) }))
    .filter(({ known }) => known.length > 0)
    .map((state) => ({ ...state, harm: HARMS.get(harmName)(state.known) }));
  const intact = states.find(({ name }) => name === INTACT);
  const ranked = states
    .filter((state) => state !== intact)
    .sort((a, b) => b.harm - a.harm || lostShare(b.known) - lostShare(a.known));
  const shown = ranked.slice(0, MOST_FAILURES);
  const logs = [...shown, intact].filter((state) => state?.harm > 0).map(({ harm }) => log(harm));
  if (shown.length === 0 || logs.length === 0) return null;

  const yAxis = upright(probabilityAxis(harmName[0].toUpperCase() + harmName.slice(1), logs));
  const marks = shown.map((state, x) => ({
    value: [x, state.harm > 0 ? log(state.harm) : yAxis.min],
    tip: () => failureTip(state, intact),
  }));
  const series = [
    dots(group.name, group.index, marks),
    faultRings(marks.filter((_, x) => !shown[x].rows.every(isOk))),
  ];
  if (intact?.harm > 0) {
    const level = shown.map((_, x) => [x, log(intact.harm)]);
    series.push(guide("no failure", level));
  }
  const names = shown.map(({ name }) => name);
  const letters = Math.min(24, Math.max(...names.map((name) => name.length)));
  const option = (width) => {
    const rotate = 7 * letters < (width - 114) / names.length ? 0 : 90;
    const axisLabel = { rotate, lineHeight: 14, margin: 12, interval: 0 };
    return {
      grid: { left: 86, right: 28, top: 40, bottom: 30 + (rotate ? 6.4 * letters : 0) },
      xAxis: namedAxis("", names, { axisLabel }),
      yAxis,
      legend: legend(series),
      series,
    };
  };
  const [worst] = shown;
  const cutting = ranked.filter((state) => cutOff(state).length > 0).length;
  return {
    id: "failures",
    title: "Failures, by harm",
    caption: [
      `The failure of ${worst.name} does most harm: the ${harmName} is ${probability(worst.harm)}` +
        (intact ? `, against ${probability(intact.harm)} with no failure.` : "."),
      cutting > 0 && `Some demand is cut off by ${counted(cutting, "failure")}.`,
      shown.length < ranked.length &&
        `These are the worst ${whole(shown.length)} of ${whole(ranked.length)}.`,
    ],
    option,
    wide: names.length > 6,
    height: names.length > 6 ? 340 + 6 * letters : 380,
  };
}

const cutOff = (state) => state.known.filter((row) => row.estimate === 1);

function failureTip(state, intact) {
  const worst = worstRow(state.known);
  const faults = state.rows.filter((row) => !isOk(row)).length;
  return [
    `failed=${state.name}`,
    `Share of traffic lost ${probability(lostShare(state.known))}`,
    `Worst blocking ${probability(worst.estimate)}, of ${worst.target}`,
    intact?.harm > 0 && `${number(state.harm / intact.harm, 3)} times the harm with no failure`,
    cutOff(state).length > 0 && `${counted(cutOff(state).length, "demand")} cut off`,
    faults > 0 && `${counted(faults, "row")} not ok`,
  ];
}
