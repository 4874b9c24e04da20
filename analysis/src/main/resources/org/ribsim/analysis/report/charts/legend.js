// A chart's legend. It is made of buttons, which wrap and take the keyboard; ECharts's own does
// neither without losing entries. A saved SVG gets a drawn copy.

const SWATCH = { width: 28, height: 18 };
const OUTLINES = new Map([
  ["circle", "M10 9a4 4 0 1 0 8 0a4 4 0 1 0-8 0"],
  ["rect", "M10 5h8v8h-8z"],
  ["diamond", "M14 4l5 5l-5 5l-5-5z"],
  ["triangle", "M14 4l5 9h-10z"],
]);

function svgElement(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children.filter(Boolean));
  return element;
}

/** How a series looks, under a text. `colour` replaces the series' own. */
function legendEntry(text, { type, color, symbol, itemStyle = {}, lineStyle = {} }, colour) {
  const ink = colour ?? color ?? itemStyle.color;
  const dashes = { dashed: [5, 3], solid: [] }[lineStyle.type ?? "solid"] ?? lineStyle.type;
  return {
    text,
    line: type === "line" && lineStyle.width !== 0 && { stroke: ink, dashes },
    mark: OUTLINES.has(symbol) && {
      outline: OUTLINES.get(symbol),
      fill: itemStyle.borderColor ? "none" : ink,
      stroke: colour ?? itemStyle.borderColor ?? "none",
    },
  };
}

/** A series stands under its name, unless it lists its `entries`. Any of them hides it. */
function entriesOf(series) {
  return series.entries ?? (series.name ? [legendEntry(series.name.slice(1), series)] : []);
}

/** The first of each text, among the series that draw something. */
function legendEntries(series) {
  const entries = series.filter(({ data }) => data.length > 0).flatMap(entriesOf);
  const firsts = [...groupBy(entries, ({ text }) => text).values()].map(([first]) => first);
  return firsts.sort((a, b) => (a.order ?? 2) - (b.order ?? 2));
}

function swatch({ line, mark }) {
  const dashes = line && (line.dashes.join(" ") || "none");
  return svgElement(
    "svg",
    { ...SWATCH, "aria-hidden": true, "stroke-width": 1.6 },
    line && svgElement("path", { d: "M1 9h26", stroke: line.stroke, "stroke-dasharray": dashes }),
    mark && svgElement("path", { d: mark.outline, fill: mark.fill, stroke: mark.stroke }),
  );
}

function legendButton(entry, shown, onclick) {
  const properties = { ariaPressed: String(shown), onclick };
  return el("button", properties, swatch(entry), el("span", {}, shortened(entry.text, 120)));
}

/** The entries in lines of at most this width, and the height that they take. */
function drawnLegend(entries, width) {
  const margin = 12;
  let [x, y] = [margin, 4];
  const items = entries.map((entry) => {
    const text = fitted(entry.text, width - 2 * margin - SWATCH.width - 4);
    const needs = SWATCH.width + 4 + textWidth(text);
    if (x > margin && x + needs > width - margin) [x, y] = [margin, y + SWATCH.height];
    const place = { transform: `translate(${x} ${y})` };
    x += needs + 16;
    const label = svgElement("text", { x: SWATCH.width + 4, y: 13 }, text);
    return svgElement("g", place, swatch(entry), label);
  });
  return {
    element: svgElement("g", { fill: INK, "font-family": FONT, "font-size": 12 }, ...items),
    height: items.length > 0 ? y + SWATCH.height : 0,
  };
}
