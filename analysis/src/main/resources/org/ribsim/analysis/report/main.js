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
let tables = [];

function show(report, subject) {
  const view = new View(report, subject);
  const listed = listings(view);
  tables = [failuresListing(view), ...listed.values()].filter(Boolean);
  cards.forEach((card) => card.dispose());
  cards = CHARTS.map((chart) => new ChartCard(chart, view));
  const nothing = el("p", { className: "card", id: "nothing", role: "status" });
  const draw = (kept = []) => {
    const changed = cards.filter((card) => !kept.includes(card.chart));
    // Cards share lines, so a card's width is known only once all know whether they show.
    changed.forEach((card) => card.prepare());
    changed.forEach((card) => card.draw());
    nothing.hidden = view.targets.length === 0 || cards.some((card) => !card.element.hidden);
    nothing.textContent =
      view.wanted.size > 0
        ? "No row matches this selection."
        : "No target has that name. Targets takes a name, a part of one, or a pattern with * " +
          `and ?, for names such as ${spread(view.targets, 3).join(", ")}.`;
  };
  document.title = `${subject.name}: ribsim report`;
  const page = el(
    "div",
    {},
    el("h1", {}, subject.name),
    el("p", {}, subject.description),
    subject.overrides.length > 0 && el("p", {}, `With ${subject.overrides.join(", ")}`),
    subject.headroom &&
      el("p", {}, `Headroom: the load factor at which blocking reaches ${subject.headroom}.`),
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
    tables.map((listing) => listing.element),
    repeatSection(view),
  );
  document.getElementById("report").replaceChildren(page);
  draw();
  tables.forEach((listing) => listing.fit());
}

/** Fits charts and tables to the page's width. */
function refit() {
  [...cards, ...tables].forEach((part) => part.fit());
}

/** A browser runs no script once it has laid a page out for paper, so that is done beforehand. */
function setPrinting(printing) {
  document.documentElement.classList.toggle("printing", printing);
  refit();
}

/** The point, measure and targets that the charts show. */
function selectionBar(view, draw) {
  const chooser = (key, label, texts, usual, select, kept) =>
    texts.length > 1 &&
    rememberedDropDown(key, label, texts, usual, (i, byReader) => {
      select(texts[i], i);
      if (byReader) draw(kept);
    });
  const keys = [...view.sweep].map(([key, values]) =>
    chooser(`at.${key}`, key, values, 0, (text) => view.point.set(key, text), CHARTS_OF_ALL_POINTS),
  );
  const { answers } = view;
  const measures = view.measures.length > 1 ? ["all", ...view.measures] : [];
  const targets = address.get("targets") ?? "";
  view.selectTargets(targets);
  const setTargets = (text) => {
    address.set("targets", text);
    view.selectTargets(text);
    draw();
  };
  const field = searchField("Targets", "name or pattern*", targets, setTargets);
  return el(
    "div",
    { className: "bar selection" },
    keys,
    chooser("answer", "Answer", answers, answers.length - 1, (text) => (view.answer = text)),
    chooser("measure", "Measure", measures, 0, (text, i) => view.selectMeasure(i ? text : null)),
    (view.targets.length > 1 || targets !== "") && el("label", {}, "Targets", field),
  );
}

/** Subjects of one name differ in their overrides, their command, their sweep, or else their text. */
function subjectNames({ subjects }) {
  const distinguished = (names, mark) =>
    names.map((name, i) => {
      const twins = [...names.keys()].filter((other) => names[other] === name);
      return twins.length > 1 ? name + mark(i, twins) : name;
    });
  const plain = subjects.map(
    ({ name, overrides, optimized, headroom }) =>
      [name, ...overrides].join(" ") +
      (optimized ? ", optimised" : "") +
      (headroom ? `, headroom at ${headroom}` : ""),
  );
  const sweepOf = (i) => (subjects[i].keys.length ? `, by ${subjects[i].keys.join(" and ")}` : "");
  const swept = distinguished(plain, (i, twins) =>
    distinct(twins, sweepOf).length > 1 ? sweepOf(i) : "",
  );
  return distinguished(swept, (i, twins) => `, version ${twins.indexOf(i) + 1}`);
}

function faultCount(report, { runs }) {
  const byRun = report.sheets.get("estimates")?.byRun;
  const faults = runs.flatMap((run) => byRun?.get(run)?.filter((row) => !isOk(row)) ?? []).length;
  return faults ? ` (${counted(faults, "row")} not ok)` : "";
}

async function start() {
  const report = await unpack(document.getElementById("data").textContent);
  const { subjects } = report;
  const names = subjectNames(report);
  // The newest, so that whoever edits a scenario and runs it again sees the new results.
  const newest = subjects.findLastIndex(({ name }) => name === subjects[0].name);
  const texts = subjects.map((subject, i) => names[i] + faultCount(report, subject));
  const chooser = dropDown(`${subjects.length} scenarios`, texts, newest, (i) => {
    address.write({ scenario: names[i] });
    show(report, subjects[i]);
  });
  const masthead = document.getElementById("masthead");
  masthead.append(el("span", {}, `Report of ${report.source}`), subjects.length > 1 ? chooser : "");
  const followAddress = () => {
    const chosen = address.position("scenario", names, newest);
    chooser.lastChild.selectedIndex = chosen;
    show(report, subjects[chosen]);
  };
  followAddress();
  addEventListener("hashchange", followAddress);
  addEventListener("resize", refit);
  addEventListener("beforeprint", () => setPrinting(true));
  addEventListener("afterprint", () => setPrinting(false));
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
