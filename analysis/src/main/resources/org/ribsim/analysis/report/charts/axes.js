// Linear, logarithmic and named axes.

const log = Math.log10;
const GRID_LINE = "#e6eaef";
/** A series that draws itself, and that the pointer ignores. */
const DECORATION = { type: "custom", silent: true, tooltip: { show: false } };

function axis(name, settings = {}) {
  return {
    type: "value",
    scale: true,
    boundaryGap: ["2%", "2%"],
    name: fitted(name, 260),
    nameLocation: "middle",
    nameGap: 28,
    nameTextStyle: { color: FAINT },
    axisLine: { show: false, onZero: false },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: GRID_LINE } },
    ...settings,
    axisLabel: {
      color: FAINT,
      hideOverlap: true,
      formatter: (value) => number(value, 6),
      ...settings.axisLabel,
    },
  };
}

/** Settings for an axis with fixed ends, which are not round and so get no label. */
function between(min, max) {
  return { min, max, axisLabel: { showMinLabel: false, showMaxLabel: false } };
}

/** Moves an axis's name clear of its labels, for use at the side. */
function upright(settings) {
  return { ...settings, nameGap: 68 };
}

const LONGEST_NAME = 160;
const NAME_HEIGHT = 15;

/** How far names reach down when they stand on end. */
function namesDepth(names) {
  return Math.max(...names.map((name) => Math.min(LONGEST_NAME, textWidth(shortened(name, 60)))));
}

/**
 * An axis of names for a chart of this width, and the space that it needs below. The names lie
 * level if they fit, or else stand on end, and are thinned only if they still collide. They go in
 * by position, so that ECharts never uses one as a key or a template.
 */
function namedAxis(name, names, width) {
  const room = (width - FRAME.left - FRAME.right) / names.length;
  const widest = namesDepth(names);
  const level = widest + 10 < room;
  const depth = level ? NAME_HEIGHT : widest;
  const skipped = (shareInSight) => Math.ceil((NAME_HEIGHT * shareInSight) / room) - 1;
  const xAxis = axis(name, {
    type: "category",
    boundaryGap: true,
    data: names.map((_, i) => String(i)),
    splitLine: { show: false },
    nameGap: depth + 18,
    axisLabel: {
      formatter: (i) => fitted(names[Number(i)], LONGEST_NAME),
      rotate: level ? 0 : 90,
      // Or else ECharts takes it from a Chinese letter, which not every machine has a font for.
      lineHeight: NAME_HEIGHT,
      margin: 12,
      hideOverlap: false,
      interval: skipped(1),
    },
  });
  const zoomed = (share) => ({ xAxis: { axisLabel: { interval: Math.max(0, skipped(share)) } } });
  return { xAxis, bottom: depth + (name ? 38 : 18), thinned: skipped(1) > 0, zoomed };
}

function smallWithExponent(value) {
  return value < 0.1 ? value.toExponential(5).replace(/\.?0*e/, "e") : number(value, 6);
}

/**
 * A linear axis for logarithms, whose `ticks` are drawn by `tickSeries`. ECharts's own log axis
 * rounds to 20 decimals and has ticks only at whole decades, while these values go down to 1e-300,
 * or differ by a per cent.
 */
function logAxis(name, logs, label = smallWithExponent) {
  const [low, high] = extent(logs);
  const margin = high > low ? Math.max(0.05 * (high - low), 0.005) : 0.5;
  const [min, max] = [low - margin, high + margin];
  const ticks = roundValues(min, max)
    .map((value) => ({ at: log(value), text: label(value, 6) }))
    .filter(({ at }) => at >= min && at <= max);
  return axis(name, { min, max, ticks, axisLabel: { show: false }, splitLine: { show: false } });
}

/** The axis of a view's estimates. */
function estimateAxis(view, logs) {
  return upright((view.subject.headroom ? loadAxis : probabilityAxis)(view.quantity, logs));
}

const loadAxis = (name, logs) => logAxis(name, logs, number);

/** A probability is at most 1, so the margin above it gets no tick. */
function probabilityAxis(name, logs) {
  const [low, high] = extent(logs);
  const settings = logAxis(name, logs, low > -2.8 ? number : smallWithExponent);
  const top = Math.max(0, high);
  return { ...settings, ticks: settings.ticks.filter(({ at }) => at <= top) };
}

/** Round numbers that cover two logarithms: decades, or 1, 2 and 5, or else equal steps. */
function roundValues(min, max) {
  const multiples = (step, from, to) => {
    const first = Math.floor(from / step);
    return Array.from({ length: Math.ceil(to / step) - first + 1 }, (_, i) => (first + i) * step);
  };
  const span = max - min;
  if (span < 1) {
    const [from, to] = [10 ** min, 10 ** max];
    const unit = 10 ** Math.floor(log((to - from) / 7));
    return multiples(
      unit * [1, 2, 5, 10].find((size) => (to - from) / (unit * size) <= 7.01),
      from,
      to,
    );
  }
  const step = [1, 2, 5, 10, 20].find((decades) => span / decades <= 10) ?? 50;
  const leads = span < 3 ? [1, 2, 5] : [1];
  return multiples(step, min, max).flatMap((power) =>
    leads.map((lead) => Number(`${lead}e${power}`)),
  );
}

/** The grid lines and labels of an option's logarithmic axes. */
function tickSeries({ xAxis, yAxis }) {
  if (!xAxis?.ticks && !yAxis?.ticks) return [];
  const rule = (shape) => ({ type: "line", shape, style: { stroke: GRID_LINE } });
  const label = (x, y, style) => ({
    type: "text",
    x,
    y,
    style: { fill: FAINT, fontFamily: FONT, ...style },
  });
  const renderItem = ({ coordSys: { x, y, width, height } }, api) => {
    const leftOf = ({ at }) => api.coord([at, 0])[0];
    const across = legible(xAxis.ticks ?? [], leftOf).flatMap(({ at, text }) => {
      const left = leftOf({ at });
      const below = { text, align: "center", verticalAlign: "top" };
      return [
        rule({ x1: left, x2: left, y1: y, y2: y + height }),
        label(left, y + height + 8, below),
      ];
    });
    const up = (yAxis.ticks ?? []).flatMap(({ at, text }) => {
      const [, top] = api.coord([0, at]);
      const beside = { text, align: "right", verticalAlign: "middle" };
      return [rule({ x1: x, x2: x + width, y1: top, y2: top }), label(x - 8, top, beside)];
    });
    return { type: "group", children: [...across, ...up] };
  };
  return [{ ...DECORATION, z: 0, data: [[null, null]], renderItem }];
}

/** Every tick, or every second, and so on: the most whose labels keep clear of each other. */
function legible(ticks, leftOf) {
  const apart = (a, b) => leftOf(b) - leftOf(a) > (textWidth(a.text) + textWidth(b.text)) / 2 + 8;
  for (let stride = 1; ; stride++) {
    const kept = ticks.filter((_, i) => i % stride === 0);
    if (kept.every((tick, i) => i === 0 || apart(kept[i - 1], tick))) return kept;
  }
}
