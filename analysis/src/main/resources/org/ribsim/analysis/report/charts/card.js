// The frame around a chart: title, choices, caption, and saving as SVG.

const INK = "#1c2733";
const FAINT = "#5b6876";
const FONT = "Helvetica, Arial, sans-serif";
const ALARM = "#b3261e";
/** Distinct under the common kinds of colour blindness, and free of the red that marks faults. */
const PALETTE = [
  "#1764ab",
  "#e69f00",
  "#009e73",
  "#8e5bb5",
  "#56b4e9",
  "#7a5230",
  "#cc79a7",
  "#4d4d4d",
];
/** From low to high, growing darker throughout, so that it also reads in grey. */
const RAMP = ["#f3d35b", "#f39a3c", "#dd5140", "#962766", "#3b0f60"];

const colour = (index) => PALETTE[index % PALETTE.length];

/** The space around a plot, for its axes. */
const FRAME = { left: 86, right: 28, top: 14, bottom: 46 };

const RULER = el("canvas").getContext("2d");
RULER.font = `12px ${FONT}`;

/** In pixels, as a chart's label. */
const textWidth = (text) => RULER.measureText(text).width;

/** The text, cut short with an ellipsis if it is wider. */
function fitted(text, width) {
  let letters = Math.min(200, text.length);
  while (letters > 1 && textWidth(shortened(text, letters)) > width) letters--;
  return shortened(text, letters);
}

/**
 * A chart is a function (view, choose). It returns null if it has no data, or else
 * {id, title, caption, option, wide, height}, where option is for ECharts. Calling
 * choose(label, texts) puts a drop-down on the card, and returns the chosen text.
 */
class ChartCard {
  #entries = [];

  constructor(chart, view) {
    Object.assign(this, { chart, view, bar: el("div", { className: "bar" }) });
    this.key = chart.name.replace(/Chart$/, "");
    this.hidden = new Set(address.get(`${this.key}.hide`)?.split("\n"));
    this.legend = el("div", { className: "legend", role: "group", ariaLabel: "Series on show" });
    this.plot = el("div", { className: "plot", role: "img" });
    this.caption = el("span");
    const save = el("button", { onclick: () => this.#save() }, "Save SVG");
    const foot = el("figcaption", {}, this.caption, save);
    this.element = el("figure", {}, this.bar, this.legend, this.plot, foot);
    this.resizing = new ResizeObserver(() => this.fit());
    this.resizing.observe(this.plot);
  }

  prepare() {
    const controls = [];
    const choose = (label, texts) => {
      const key = `${this.key}.${label}`;
      const chosen = address.position(key, texts);
      const change = (i) => {
        address.set(key, texts[i]);
        this.prepare();
        this.draw();
      };
      if (texts.length > 1) controls.push(dropDown(label, texts, chosen, change));
      return texts[chosen];
    };
    this.figure = this.chart(this.view, choose);
    this.element.hidden = !this.figure;
    if (!this.figure) return;
    const { id, title, caption, wide, height = 360 } = this.figure;
    Object.assign(this.element, { id: `chart-${id}`, className: wide ? "card wide" : "card" });
    this.plot.ariaLabel = title;
    this.plot.style.height = `${height}px`;
    refill(this.bar, [el("h2", {}, title), ...controls]);
    this.caption.replaceChildren(unbroken([caption].flat().filter(Boolean).join(" ")));
  }

  /**
   * An option may be a function of the plot's width and height. With a slider, its `zoomed` gives
   * the changes for the share of the axis that is in sight.
   */
  draw() {
    if (!this.figure) return;
    const { option } = this.figure;
    const { clientWidth: width, clientHeight: height } = this.plot;
    const settings = typeof option === "function" ? option(width, height) : option;
    const isShown = ({ text }) => !this.hidden.has(text);
    const entries = legendEntries(settings.series);
    this.#entries = entries.filter(isShown);
    refill(
      this.legend,
      entries.map((entry) => legendButton(entry, isShown(entry), () => this.#toggle(entry.text))),
    );
    const series = settings.series.filter((one) => entriesOf(one).every(isShown));
    const tipOf = (hits) => [hits].flat().find(({ data }) => data?.tip)?.data.tip() ?? [];
    this.drawing?.dispose();
    this.drawing = echarts.init(this.plot, null, { renderer: "svg", width, height });
    this.drawing.setOption({
      animation: false,
      backgroundColor: "#fff",
      textStyle: { color: INK, fontFamily: FONT },
      ...settings,
      grid: { ...FRAME, ...settings.grid },
      tooltip: { confine: true, formatter: (hits) => tooltip(tipOf(hits)), ...settings.tooltip },
      series: [...series, ...tickSeries(settings)],
    });
    this.drawing.on("datazoom", ({ start, end }) =>
      this.drawing.setOption(settings.zoomed((end - start) / 100)),
    );
  }

  #toggle(text) {
    if (!this.hidden.delete(text)) this.hidden.add(text);
    address.set(`${this.key}.hide`, [...this.hidden].join("\n"));
    this.draw();
  }

  fit() {
    if (this.drawing && this.drawing.getWidth() !== this.plot.clientWidth) this.draw();
  }

  #save() {
    const width = this.drawing.getWidth();
    const legend = drawnLegend(this.#entries, width);
    const height = legend.height + this.drawing.getHeight();
    const plot = this.plot.querySelector("svg").cloneNode(true);
    plot.removeAttribute("style");
    plot.setAttribute("y", legend.height);
    const svg = svgElement(
      "svg",
      { width, height, viewBox: `0 0 ${width} ${height}` },
      svgElement("title", {}, this.figure.title),
      svgElement("rect", { width, height, fill: "#fff" }),
      legend.element,
      plot,
    );
    // XML has no way to write most control characters.
    const text = new XMLSerializer().serializeToString(svg).replace(/[\0-\b\v\f\x0e-\x1f]/g, " ");
    download(`${this.view.subject.name}-${this.figure.id}.svg`, "image/svg+xml", text);
  }

  dispose() {
    this.resizing.disconnect();
    this.drawing?.dispose();
  }
}

/** An element, since ECharts would read a string as HTML. */
function tooltip([heading, ...lines]) {
  if (heading === undefined) return "";
  const details = lines.filter(Boolean).map((line) => el("div", {}, line));
  return el("div", { className: "tip" }, el("b", {}, heading), details);
}

function estimateTip(row) {
  return [
    rowName(row),
    `${row.estimate == null ? "No estimate" : valueText(row)} by ${row.method}`,
    row.rel_error != null && `95% interval ${intervalText(row)}`,
    row.rel_error != null && `Relative error ${percent(row.rel_error)}`,
    !isOk(row) && `${row.status}: ${row.message}`,
  ];
}

const intervalText = (row) => `${valueText(row, row.ci_low)} to ${valueText(row, row.ci_high)}`;

/** One row among several in a tooltip. */
function estimateLine(view, row) {
  const gap = gapToExact(view, row);
  return [
    `${row.estimate == null ? "no estimate" : valueText(row)} ${view.kindOf(row)} by ${row.method}`,
    row.rel_error != null && `95% interval ${intervalText(row)}`,
    gap && `off by ${gapText(gap)}`,
    !isOk(row) && row.status,
  ]
    .filter(Boolean)
    .join("; ");
}
