// Marks that the charts share.

const SYMBOLS = ["circle", "rect", "diamond", "triangle"];
const NOT_OK = "not ok";
/** Beyond this many marks, a cloud keeps one for each small cell of the plot. */
const CLOUD_LIMIT = 2000;

/** The name of a series: the prefix keeps a user's text from being, say, `__proto__`. */
const entry = (name) => `:${name}`;

function dots(name, index, data, settings = {}) {
  return {
    type: "scatter",
    name: entry(name),
    symbol: SYMBOLS[index % SYMBOLS.length],
    symbolSize: data.length > 300 ? 4 : 8,
    itemStyle: { color: colour(index), opacity: 0.85 },
    progressive: 0,
    data,
    ...settings,
  };
}

/** Red rings around the marks of rows that are not ok. */
function faultRings(data) {
  const itemStyle = { color: "transparent", borderColor: ALARM, borderWidth: 1.5, opacity: 1 };
  const symbolSize = data.length > 100 ? 10 : 15;
  return dots(NOT_OK, 0, data, { symbolSize, itemStyle, silent: true, z: 1 });
}

/** Vertical bars [x, low, high] as one path, moved sideways by `shift` pixels. */
function whiskers(name, color, bars, shift = 0) {
  const cap = bars.length > 90 ? 0 : 4;
  const renderItem = ({ coordSys }, api) => {
    const strokes = bars.map(([at, low, high]) => {
      const [centre, bottom] = api.coord([at, low]);
      const top = api.coord([at, high])[1];
      const x = centre + shift;
      if (!(centre >= coordSys.x - 1 && centre <= coordSys.x + coordSys.width + 1)) return "";
      return `M${x} ${bottom}V${top}M${x - cap} ${bottom}h${2 * cap}M${x - cap} ${top}h${2 * cap}`;
    });
    const style = { stroke: color, fill: null, lineWidth: 1.2, opacity: 0.7 };
    return { type: "path", shape: { pathData: strokes.join("") || "M0 0" }, style };
  };
  const data = bars.slice(0, 1).map(([at, low]) => [at, low]);
  return { ...DECORATION, name: entry(name), itemStyle: { color }, z: 4, data, renderItem };
}

/** A dashed line for comparison, through the given [x, y]. */
function guide(name, data) {
  const lineStyle = { type: "dashed", width: 1.2 };
  return {
    type: "line",
    name: entry(name),
    color: FAINT,
    symbol: "none",
    itemStyle: { opacity: 0 },
    silent: true,
    z: 1,
    lineStyle,
    data,
  };
}

function upperEnd(row) {
  const isProbability = row.measure !== "load_factor";
  return isProbability ? Math.min(row.ci_high, Math.max(1, row.estimate)) : row.ci_high;
}

/** The logarithms that an axis must cover to show the rows with their intervals. */
function intervalLogs(rows) {
  return rows
    .flatMap((row) => [row.estimate, row.ci_low, upperEnd(row)])
    .filter((p) => p > 0)
    .map(log);
}

/** None or one. An interval that reaches 0 runs to the floor. */
function intervalBar(row, x, floor) {
  if (!(row.ci_high > 0)) return [];
  return [[x, row.ci_low > 0 ? log(row.ci_low) : floor, log(upperEnd(row))]];
}

/**
 * Scatter series for groups {name, index, rows}, with rings where rows are not ok. Also gives the extents,
 * and a sentence for the caption if marks were merged.
 */
function cloud(groups, xOf, yOf, tipOf) {
  const rows = [].concat(...groups.map((group) => group.rows));
  const [xs, ys] = [xOf, yOf].map((of) => extent(rows.map(of)));
  const cell = (value, [low, high], cells) =>
    Math.round((cells * (value - low)) / (high - low || 1));
  const cellOf = (row) => 1000 * cell(xOf(row), xs, 90) + cell(yOf(row), ys, 50);
  const thinned = (some) =>
    rows.length > CLOUD_LIMIT ? [...groupBy(some, cellOf).values()].map(([row]) => row) : some;
  const mark = (row) => ({ value: [xOf(row), yOf(row)], tip: () => tipOf(row) });
  // Later marks are smaller, so that methods that agree do not hide each other.
  const symbolSize = (i) => (rows.length > 300 ? 4 : 6) + Math.min(6, 2 * (groups.length - 1 - i));
  const series = groups.map(({ name, index, rows: some }, i) =>
    dots(name, index, thinned(some).map(mark), { symbolSize: symbolSize(i) }),
  );
  series.push(faultRings(thinned(rows.filter((row) => row.status !== "ok")).map(mark)));
  const note =
    rows.length > CLOUD_LIMIT && `Of ${whole(rows.length)} rows, those that overlap share a mark.`;
  return { series, xs, ys, note };
}

/** The colour at a share of the way along the ramp. */
function shade(share) {
  return echarts.color.lerp(Math.min(1, Math.max(0, share)), RAMP);
}

/** A key to `shade` at the right edge, labelled at both ends and between. */
function colourKey(name, labelAt, height) {
  const length = Math.min(200, height - 70);
  const colorStops = RAMP.map((color, i) => ({ offset: i / (RAMP.length - 1), color }));
  const text = (y, words) => ({
    type: "text",
    x: 20,
    y,
    style: { text: words, fill: FAINT, verticalAlign: "middle" },
  });
  return {
    type: "group",
    right: 4,
    top: 30,
    silent: true,
    children: [
      { ...text(-18, name), x: 0 },
      {
        type: "rect",
        shape: { width: 14, height: length },
        style: { fill: { type: "linear", x: 0, y: 1, x2: 0, y2: 0, colorStops } },
      },
      ...[0, 0.25, 0.5, 0.75, 1].map((share) => text((1 - share) * length, labelAt(share))),
    ],
  };
}
