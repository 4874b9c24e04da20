// Lays out the page for one subject at a time.

const CHARTS = [
  searchChart,
  surfaceChart,
  failuresChart,
  sweepChart,
  topologyChart,
  estimatesChart,
  truthChart,
  deviationChart,
  errorChart,
  efficiencyChart,
  convergenceChart,
  annealingChart,
];

/** These do not depend on the selected point, and can be slow to draw for a large sweep. */
const CHARTS_OF_ALL_POINTS = [
  searchChart,
  surfaceChart,
  truthChart,
  deviationChart,
  errorChart,
  efficiencyChart,
];

let cards = [];

function show(report, subject) {
  const view = new View(report, subject);
  const listed = listings(view);
  cards.forEach((card) => card.dispose());
  cards = CHARTS.map((chart) => new ChartCard(chart, view));
  const nothing = el("p", { className: "card", hidden: true }, "No row matches this selection.");
  const draw = (kept = []) => {
    const changed = cards.filter((card) => !kept.includes(card.chart));
    // Cards share lines, so a card's width is known only once all know whether they show.
    changed.forEach((card) => card.prepare());
    changed.forEach((card) => card.draw());
    nothing.hidden = view.targets.length === 0 || cards.some((card) => !card.element.hidden);
  };
  document.title = `${subject.name}: ribsim report`;
  const page = el(
    "div",
    {},
    el("h1", {}, subject.name),
    el("p", {}, subject.description),
    subject.overrides.length > 0 && el("p", {}, `With ${subject.overrides.join(", ")}`),
    headline(view),
    caveats(view),
    attention(view, listed),
    el(
      "section",
      {},
      view.targets.length > 0 && selectionBar(view, draw),
      nothing,
      el(
        "div",
        { className: "charts" },
        cards.map((card) => card.element),
      ),
    ),
    [...listed.values()].map((listing) => listing.element),
    repeatSection(view),
  );
  document.getElementById("report").replaceChildren(page);
  draw();
}

/** The point, measure and targets that the charts show. */
function selectionBar(view, draw) {
  const redrawing = (change, kept) => (choice) => {
    change(choice);
    draw(kept);
  };
  const keys = [...view.sweep]
    .filter(([, values]) => values.length > 1)
    .map(([key, values]) =>
      dropDown(
        key,
        values,
        0,
        redrawing((i) => view.point.set(key, values[i]), CHARTS_OF_ALL_POINTS),
      ),
    );
  const { answers } = view;
  const setAnswer = redrawing((i) => (view.answer = answers[i]));
  const measures = [null, ...view.measures];
  const setMeasure = redrawing((i) => view.selectMeasure(measures[i]));
  const setTargets = redrawing((text) => view.selectTargets(text));
  return el(
    "div",
    { className: "bar selection" },
    keys,
    answers.length > 1 && dropDown("Answer", answers, answers.length - 1, setAnswer),
    view.measures.length > 1 && dropDown("Measure", ["all", ...view.measures], 0, setMeasure),
    view.targets.length > 1 &&
      el("label", {}, "Targets", searchField("Targets", "all, or a name with *", setTargets)),
  );
}

/** Scenarios of one name differ in their overrides, or else in their text. */
function subjectNames(report) {
  const plain = report.subjects.map(
    ({ name, overrides, optimized }) =>
      [name, ...overrides].join(" ") + (optimized ? ", optimised" : ""),
  );
  return report.subjects.map(({ runs }, i) => {
    const twins = (names) => names.filter((name) => name === plain[i]).length;
    const version = twins(plain) > 1 ? `, version ${twins(plain.slice(0, i + 1))}` : "";
    const byRun = report.sheets.get("estimates")?.byRun;
    const faults = runs.flatMap((run) => byRun?.get(run)?.filter((row) => !isOk(row)) ?? []).length;
    return plain[i] + version + (faults ? ` (${counted(faults, "row")} not ok)` : "");
  });
}

async function start() {
  const report = await unpack(document.getElementById("data").textContent);
  const { subjects } = report;
  const masthead = document.getElementById("masthead");
  masthead.append(el("span", {}, `Report of ${report.source}`));
  // The newest, so that whoever edits a scenario and runs it again sees the new results.
  const newest = subjects.findLastIndex(({ name }) => name === subjects[0].name);
  if (subjects.length > 1) {
    const label = `${subjects.length} scenarios`;
    masthead.append(
      dropDown(label, subjectNames(report), newest, (i) => show(report, subjects[i])),
    );
  }
  show(report, subjects[newest]);
}

try {
  await start();
  document.body.dataset.state = "ready";
} catch (error) {
  const message = `This report could not be shown in full: ${error}`;
  document.getElementById("report").prepend(el("p", { className: "card alarm" }, message));
  document.body.dataset.state = "failed";
  throw error;
}
