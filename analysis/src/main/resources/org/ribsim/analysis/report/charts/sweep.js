// Estimates along one swept key.

const MOST_CURVES = 12;
const MOST_MARKS_ON_A_CURVE = 60;
const DASHES = [
  [6, 4],
  [2, 3],
  [8, 3, 2, 3],
];
const EACH_TARGET = "each target";

function sweepChart(view, choose) {
  const keys = [...view.sweep.keys()].filter((key) => view.sweep.get(key).length > 1);
  if (keys.length === 0) return null;
  const isNamed = (key) => !view.sweep.get(key).every(isNumeral);
  keys.sort((a, b) => (a === "seed") - (b === "seed") || isNamed(a) - isNamed(b));
  const along = choose("Along", keys);
  const others = keys.filter((key) => key !== along);
  const across = choose(
    "A curve for",
    view.wanted.size > 1 ? [EACH_TARGET, ...others] : [...others, EACH_TARGET],
  );
  let rows = view.atPoint(along, across);
  if (!rows.some((row) => row.estimate > 0)) return null;
  let subject = "";
  if (across !== EACH_TARGET) {
    const positive = rows.filter((row) => row.estimate > 0);
    subject = choose(
      "Target",
      distinct(positive, (row) => view.targetName(row)),
    );
    rows = rows.filter((row) => view.targetName(row) === subject);
  }
  const curveOf = (row) =>
    subject ? `${across}=${row.parameter_texts[across]}` : view.targetName(row);
  const curves = [...groupBy(rows, curveOf)].filter(([, some]) =>
    some.some((row) => row.estimate > 0),
  );
  if (!subject) {
    const heights = new Map(
      curves.map(([name, some]) => [name, extent(some.map((row) => row.estimate ?? 0))[1]]),
    );
    curves.sort(([a], [b]) => heights.get(b) - heights.get(a));
  }
  const groups = view.series(rows);
  const room = Math.max(1, Math.floor(MOST_CURVES / groups.length));
  const shown = spread(curves, Math.min(PALETTE.length, room));
  const drawn = shown.flatMap(([, some]) => some);
  const yAxis = estimateAxis(view, intervalLogs(drawn));
  const { frameOf, xOf } = sweptAxis(along, view.sweep.get(along));
  const at = (row) => xOf(row.parameter_texts[along]);
  const tip = ({ parameter_texts: { [along]: value } }) => [
    `${subject ? `${subject} at ` : ""}${along}=${value}`,
    ...drawn
      .filter((row) => row.parameter_texts[along] === value)
      .map((row) => `${curveOf(row)}: ${estimateLine(view, row)}`),
  ];
  const mark = (row) => ({
    value: [at(row), row.estimate > 0 ? log(row.estimate) : null],
    tip: () => tip(row),
  });

  const series = shown.flatMap(([curve], c) =>
    groups.flatMap((group) => {
      const points = group.rows
        .filter((row) => curveOf(row) === curve)
        .sort((a, b) => at(a) - at(b));
      const color = colour(shown.length > 1 ? c : group.index);
      const look = curveLook(group, groups, color, points.length, isNamed(along));
      const entries = [
        { ...legendEntry(curve, { type: "line", color, lineStyle: {} }), order: 0 },
        { ...legendEntry(group.label, look, shown.length > 1 ? INK : color), order: 1 },
      ].slice(shown.length > 1 ? 0 : 1);
      const bars = points.flatMap((row) => intervalBar(row, at(row), yAxis.min));
      return [
        { ...look, entries, data: points.map(mark) },
        { ...whiskers(curve, color, bars), entries },
      ];
    }),
  );
  const faults = drawn.filter((row) => !isOk(row) && row.estimate > 0);
  series.push(faultRings(spread(faults, CLOUD_LIMIT).map(mark)));
  const fixed = others
    .filter((key) => key !== across)
    .map((key) => `${key}=${view.point.get(key)}`);
  const option = (width) => {
    const { xAxis, bottom = FRAME.bottom } = frameOf(width);
    return { grid: { bottom }, tooltip: { trigger: "axis" }, xAxis, yAxis, series };
  };
  const single = (subject !== "" || shown.length === 1) && !view.subject.headroom;
  const name = single ? `${capitalised(drawn[0].measure)} of ${drawn[0].target}` : view.quantity;
  return {
    id: "sweep",
    title: `${name} against ${along}${fixed.length ? `, at ${fixed.join(";")}` : ""}`,
    caption: [
      drawn.some((row) => row.ci_high > 0) && "Bars are 95% intervals.",
      agreementSentence(view, drawn),
      drawn.some((row) => !(row.estimate > 0)) &&
        "A curve has a gap where there is no estimate above 0.",
      shown.length < curves.length &&
        `These are ${shown.length} of ${whole(curves.length)} curves, evenly spread.`,
      shown.length < curves.length && !subject && "Choose others under Targets.",
    ],
    option,
    wide: groups.length > 1,
  };
}

/**
 * Equal values must all stay in sight. Simulation is a small filled mark on top. Solvers are lines,
 * solid if exact, with hollow marks that grow from one solver to the next.
 */
function curveLook(group, groups, color, points, named) {
  const solvers = groups.filter(({ kind }) => kind !== SIMULATED);
  const place = (group.kind === SIMULATED ? groups.filter((g) => !solvers.includes(g)) : solvers)
    .indexOf(group);
  const marked = named || points <= MOST_MARKS_ON_A_CURVE;
  const look = { type: "line", color, symbol: SYMBOLS[place % SYMBOLS.length], showSymbol: marked };
  look.showAllSymbol = true;
  if (group.kind === SIMULATED) {
    const joined = !named && (solvers.length === 0 || !marked);
    const type = place === 0 ? "solid" : DASHES[(place - 1) % DASHES.length];
    // Earlier marks lie beneath, so they are larger.
    const symbolSize = Math.min(13, 7 + 2 * (groups.length - solvers.length - 1 - place));
    return { ...look, z: 5, symbolSize, lineStyle: { width: joined ? 1.8 : 0, type } };
  }
  const type = group.kind === EXACT ? "solid" : DASHES[place % DASHES.length];
  return {
    ...look,
    z: 3,
    symbolSize: Math.min(24, (groups.length > 1 ? 12 : 7) + 4 * place),
    itemStyle: { color: "transparent", borderColor: color, borderWidth: 1.2 },
    lineStyle: { color, width: named ? 0 : group.kind === EXACT ? 1.2 : 2, type },
  };
}

/** Linear; logarithmic where the values grow by factors; by name where they are no numbers. */
function sweptAxis(key, texts) {
  if (!texts.every(isNumeral)) {
    return { frameOf: (width) => namedAxis(key, texts, width), xOf: (text) => texts.indexOf(text) };
  }
  const values = texts.map(Number).sort((a, b) => a - b);
  const [low, middle, high] = [values[0], values[(values.length - 1) >> 1], values.at(-1)];
  if (low > 0 && high >= 50 * low && middle < high / 5) {
    const xAxis = logAxis(key, values.map(log), number);
    return { frameOf: () => ({ xAxis }), xOf: (text) => log(Number(text)) };
  }
  const margin = 0.03 * (high - low);
  const minInterval = values.every(Number.isInteger) ? 1 : 0;
  const xAxis = axis(key, { ...between(low - margin, high + margin), minInterval });
  return { frameOf: () => ({ xAxis }), xOf: Number };
}
