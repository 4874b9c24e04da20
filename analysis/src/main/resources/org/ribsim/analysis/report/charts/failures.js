// The points of a sweep over `failed`, ranked by the harm that each failure does.

const INTACT = "none";
const MOST_FAILURES = 35;

/** Each takes the blocking rows of one point that have an estimate, and the value of a row. */
const HARMS = new Map([
  ["share of traffic lost", lostShare],
  ["worst blocking", (rows, valueOf) => extent(rows.map(valueOf))[1]],
]);

const worstRow = (rows) => least(rows, (row) => -row.estimate);

/** A mean and not a sum, so that rows of classes or of the network count no call twice. */
function lostShare(rows, valueOf = (row) => row.estimate) {
  const total = (of) => rows.reduce((sum, row) => sum + (row.offered_load ?? 1) * of(row), 0);
  return total(valueOf) / total(() => 1) || 0;
}

const isBlocking = (row) => row.measure === "blocking";
const hasFailures = (view) => view.sweep.get("failed")?.length > 1;

/** The nodes of a failed link, since a name such as L2 says little; null if it has none. */
function endsOf(view, name) {
  const { nodes, spans } = view.subject.topology;
  const span = spans.find(({ resources }) => resources.includes(name));
  return span ? `${nodes[span.from]} – ${nodes[span.to]}` : null;
}

/** One run's rows by the point, with those that have an estimate as `known`. */
function failureStates(rows) {
  return [...groupBy(rows, (row) => row.point).values()].map((ofPoint) => ({
    name: ofPoint[0].parameter_texts.failed,
    rows: ofPoint,
    known: ofPoint.filter((row) => row.estimate != null),
  }));
}

/** Every failure at every point, the most harmful first; null without a sweep over `failed`. */
function failuresListing(view) {
  if (!hasFailures(view)) return null;
  const groups = view.series(view.firmest(view.rows("estimates").filter(isBlocking)));
  const lines = groups.flatMap((group) =>
    failureStates(group.rows).map((state) => {
      const worst = worstRow(state.known);
      return {
        parameter_texts: state.rows[0].parameter_texts,
        ends: endsOf(view, state.name),
        method: group.name,
        lost_share: worst ? lostShare(state.known) : null,
        worst_blocking: worst?.estimate,
        worst_target: worst?.target,
        cut_off: cutOff(state).length,
        status: state.rows.find((row) => !isOk(row))?.status ?? "ok",
      };
    }),
  );
  if (lines.length === 0) return null;
  lines.sort((a, b) => (b.lost_share ?? -1) - (a.lost_share ?? -1));
  const names = "ends lost_share worst_blocking worst_target cut_off method status".split(" ");
  const columns = [...sweptColumns(lines), ...names.flatMap((name) => storedColumn(name, lines))];
  return new Listing("failures", "Failures, by the share of traffic lost", lines, columns);
}

function failuresChart(view, choose) {
  if (!hasFailures(view)) return null;
  const all = view.firmest(view.atPoint("failed").filter(isBlocking));
  const groups = view.series(all).filter(({ rows }) => rows.some((row) => row.estimate > 0));
  if (groups.length === 0) return null;
  const harmName = choose("Harm", [...HARMS.keys()]);
  const runs = groups.map(({ name }) => name);
  const group = groups[runs.indexOf(choose("By", runs))];
  const every = failureStates(group.rows);
  const states = every
    .filter(({ known }) => known.length > 0)
    .map((state) => {
      const harmAt = (end) => HARMS.get(harmName)(state.known, (row) => row[end] ?? row.estimate);
      return { ...state, harm: harmAt("estimate"), low: harmAt("ci_low"), high: harmAt("ci_high") };
    });
  const intact = states.find(({ name }) => name === INTACT);
  const ranked = states
    .filter((state) => state !== intact)
    .sort((a, b) => b.harm - a.harm || lostShare(b.known) - lostShare(a.known));
  const shown = ranked.slice(0, MOST_FAILURES);
  const logs = [...shown, intact]
    .flatMap((state) => [state?.harm, state?.low, state?.high])
    .filter((harm) => harm > 0)
    .map(log);
  if (shown.length === 0 || logs.length === 0) return null;

  const yAxis = upright(probabilityAxis(capitalised(harmName), logs));
  const marks = shown.map((state, x) => ({
    value: [x, state.harm > 0 ? log(state.harm) : yAxis.min],
    tip: () => failureTip(view, state, intact),
  }));
  const bars = shown.flatMap(({ low, high }, x) =>
    high > low ? [[x, low > 0 ? log(low) : yAxis.min, log(high)]] : [],
  );
  const series = [
    dots(group.label, group.index, marks),
    whiskers(group.label, colour(group.index), bars),
    faultRings(marks.filter((_, x) => !shown[x].rows.every(isOk))),
  ];
  if (intact?.harm > 0) {
    const level = shown.map((_, x) => [x, log(intact.harm)]);
    series.push(guide("no failure", level));
  }
  const names = shown.map(({ name }) => name);
  const option = (width) => {
    const { xAxis, bottom } = namedAxis("", names, width);
    return { grid: { bottom }, xAxis, yAxis, series };
  };
  const [worst] = shown;
  const rivals = ranked.filter((state) => state !== worst && state.high >= worst.low).length;
  const cutting = ranked.filter((state) => cutOff(state).length > 0).length;
  return {
    id: "failures",
    title: "Failures, by harm",
    caption: [
      `The failure of ${worst.name} does most harm: the ${harmName} is ${probability(worst.harm)}` +
        (intact ? `, against ${probability(intact.harm)} with no failure.` : "."),
      rivals > 0 && `It cannot be told from ${counted(rivals, "other")}.`,
      bars.length > 0 && "A bar takes every row to the ends of its 95% interval.",
      cutting > 0 && `Some demand is cut off by ${counted(cutting, "failure")}.`,
      shown.length < ranked.length &&
        `These are the worst ${whole(shown.length)} of ${whole(ranked.length)}; the table has all.`,
      states.length < every.length &&
        `Not drawn: ${counted(every.length - states.length, "point")} without an estimate.`,
    ],
    option,
    wide: names.length > 6,
    height: names.length > 6 ? 320 + namesDepth(names) : 360,
  };
}

const cutOff = (state) => state.known.filter((row) => row.estimate === 1);

function failureTip(view, state, intact) {
  const worst = worstRow(state.known);
  const faults = state.rows.filter((row) => !isOk(row)).length;
  return [
    `failed=${state.name}`,
    endsOf(view, state.name),
    `Share of traffic lost ${probability(lostShare(state.known))}`,
    `Worst blocking ${probability(worst.estimate)}, of ${worst.target}`,
    intact?.harm > 0 && `${number(state.harm / intact.harm, 3)} times the harm with no failure`,
    cutOff(state).length > 0 && `${counted(cutOff(state).length, "demand")} cut off`,
    faults > 0 && `${counted(faults, "row")} not ok`,
  ];
}
