// Unpacks what Report.java wrote, and selects from it.

async function unpack(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const json = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const report = await new Response(json).json();
  const sheets = Object.entries(report.sheets).map(([name, sheet]) => [name, readSheet(sheet)]);
  const tables = new Map(sheets);
  const subjects = report.subjects.flatMap((subject) => comparableParts(subject, tables));
  return { ...report, subjects, sheets: tables };
}

/** Runs share charts only if they sweep the same keys, and estimate the same kind of thing. */
function comparableParts(subject, sheets) {
  if (subject.optimized) return [{ ...subject, keys: [] }];
  const first = (table, id) => sheets.get(table)?.byRun.get(id)?.[0];
  const rowOf = (id) => first("estimates", id) ?? first("validation", id) ?? first("comparison", id);
  const traits = (id) => {
    const { command, options } = first("runs", id);
    // A run that has no rows yet goes with one that has.
    const row = rowOf(id) ?? subject.runs.map(rowOf).find(Boolean);
    return JSON.stringify({
      keys: row ? Object.keys(sweptValues(row)).sort() : [],
      headroom: command === "headroom" ? number(Number(options.blocking)) : null,
    });
  };
  return [...groupBy(subject.runs, traits)].map(([shared, runs]) => ({
    ...subject,
    ...JSON.parse(shared),
    runs,
  }));
}

const PARSED_POINTS = new Map();

/** Each swept key's text. Tables other than `estimates` have only the label `a=1;b=2`. */
function sweptValues(row) {
  if (row.parameter_texts) return row.parameter_texts;
  const label = row.point ?? "";
  if (!PARSED_POINTS.has(label)) {
    const pairs = [...label.matchAll(/([^=;]+)=(.*?)(?=;[^=;]+=|$)/gs)];
    PARSED_POINTS.set(label, Object.fromEntries(pairs.map(([, key, text]) => [key, text])));
  }
  return PARSED_POINTS.get(label);
}

/** A row is only a position: its properties read the columns, so a million rows cost little. */
function readSheet({ size, columns }) {
  class Row {
    constructor(position) {
      this._position = position;
    }
  }
  for (const { name, dictionary, cells } of columns) {
    Object.defineProperty(Row.prototype, name, {
      get() {
        const cell = cells[this._position] ?? null;
        return dictionary && cell !== null ? dictionary[cell] : cell;
      },
    });
  }
  const rows = Array.from({ length: size }, (_, position) => new Row(position));
  return { columns: columns.map(({ name }) => name), byRun: groupBy(rows, (row) => row.run_id) };
}

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    (groups.get(key) ?? groups.set(key, []).get(key)).push(item);
  }
  return groups;
}

function distinct(items, valueOf) {
  const values = new Set();
  for (const item of items) values.add(valueOf(item));
  return [...values];
}

/** The item with the least score; undefined if there is none. */
function least(items, scoreOf) {
  let [best, bestScore] = [items[0], Infinity];
  for (const item of items) {
    const score = scoreOf(item);
    if (score < bestScore) [best, bestScore] = [item, score];
  }
  return best;
}

function extent(values) {
  return [least(values, (value) => value), least(values, (value) => -value)];
}

/** At most `count` items, evenly spaced from the first to the last. */
function spread(items, count) {
  if (items.length <= count) return items;
  const stride = (items.length - 1) / Math.max(1, count - 1);
  return Array.from({ length: count }, (_, i) => items[Math.round(i * stride)]);
}

/** Why a row needs attention: its status, or else a verdict of `validate --tolerance`. */
function faultOf(row) {
  if (row.status != null && row.status !== "ok") return { column: "status", value: row.status };
  if (row.verdict != null && row.verdict !== "pass")
    return { column: "verdict", value: row.verdict };
  return null;
}

const isOk = (row) => faultOf(row) === null;

const [SIMULATED, EXACT, APPROXIMATE] = ["simulated", "exact", "approximate"];
const SOLVED_KINDS = new Map([
  ["exact", EXACT],
  ["approx", APPROXIMATE],
  ["validate", APPROXIMATE],
]);

/** One subject's part of the tables, and what the reader has selected in it. */
class View {
  #tables = new Map();
  #selections = new Map();
  #seriesIndexes = new Map();

  constructor(report, subject) {
    this.subject = subject;
    this.sheets = report.sheets;
    this.runs = new Map(this.rows("runs").map((run) => [run.run_id, run]));
    const estimates = this.rows("estimates");
    /** The `point` column of each answer that a search gave. */
    this.answers = subject.optimized ? distinct(estimates, (row) => row.point) : [];
    this.answer = this.answers.at(-1);
    const points = subject.optimized ? [] : distinct(estimates, (row) => row.parameter_texts);
    this.points = points;
    /** Each swept key with its values. */
    this.sweep = new Map(
      Object.keys(points[0] ?? {}).map((key) => [key, distinct(points, (point) => point[key])]),
    );
    this.point = new Map([...this.sweep].map(([key, values]) => [key, values[0]]));
    const results = estimates.concat(this.rows("validation"));
    this.measures = distinct(results, (row) => row.measure);
    this.targets = distinct(results, (row) => row.target);
    // The estimates take the first colours, which differ most.
    this.series(estimates);
    this.selectMeasure(null);
    this.selectTargets("");
  }

  rows(table) {
    if (!this.#tables.has(table)) {
      const byRun = this.sheets.get(table)?.byRun;
      this.#tables.set(table, [].concat(...this.subject.runs.map((run) => byRun?.get(run) ?? [])));
    }
    return this.#tables.get(table);
  }

  kindOf(row) {
    return SOLVED_KINDS.get(this.runs.get(row.run_id).command) ?? SIMULATED;
  }

  /** What the estimates are, as an axis names it. */
  get quantity() {
    return this.subject.headroom ? "Load factor" : "Probability";
  }

  selectTargets(text) {
    this.wanted = matching(this.targets, text);
    this.#selections.clear();
  }

  /** Null selects them all. */
  selectMeasure(measure) {
    this.measure = measure;
    this.#selections.clear();
  }

  /** The rows of the selected targets and measure, at every point. */
  selected(table) {
    if (!this.#selections.has(table)) {
      const wants = (row) =>
        this.wanted.has(row.target) && (this.measure ?? row.measure) === row.measure;
      this.#selections.set(table, this.rows(table).filter(wants));
    }
    return this.#selections.get(table);
  }

  /** The selected estimates at the selected point, with any value of the keys that are left free. */
  atPoint(...free) {
    if (this.subject.optimized)
      return this.selected("estimates").filter((row) => row.point === this.answer);
    const fixed = [...this.point].filter(([key]) => !free.includes(key));
    const points = new Set(
      this.points.filter((point) => fixed.every(([key, value]) => point[key] === value)),
    );
    return this.selected("estimates").filter((row) => points.has(row.parameter_texts));
  }

  /** Of another table's rows, those at the selected point. */
  here(rows) {
    if (this.subject.optimized) return rows.filter((row) => row.point === this.answer);
    const fixed = [...this.point];
    return rows.filter((row) => fixed.every(([key, value]) => sweptValues(row)[key] === value));
  }

  /** The selected point, as in the `point` column. */
  get pointLabel() {
    return this.answer ?? [...this.point].map(([key, value]) => `${key}=${value}`).join(";");
  }

  /** A chart's title, with the selected point. */
  titled(title) {
    if (this.subject.optimized) return `${title} at the answer`;
    return this.pointLabel ? `${title} at ${this.pointLabel}` : title;
  }

  /** Without the approximations, unless they are all there is. */
  firmest(rows) {
    const firm = rows.filter((row) => this.kindOf(row) !== APPROXIMATE);
    return firm.length > 0 ? firm : rows;
  }

  /** A target, with its measure where several are on show. */
  targetName(row) {
    const several = this.measures.length > 1 && this.measure === null;
    return several ? `${row.target} (${row.measure})` : row.target;
  }

  /**
   * Rows by the run and method that made them. Each group has a name of its own, a label that adds
   * its kind, and an index that gives it the same colour in every chart.
   */
  series(rows) {
    const groups = [...groupBy(rows, (row) => row.run_id)].flatMap(([id, ofRun]) => {
      const run = this.runs.get(id);
      const parts = groupBy(ofRun, (row) => (picksMethods(run) ? null : row.method));
      return [...parts.values()].map((part) => {
        const named = part[0].method
          ? part
          : this.rows("estimates").filter((row) => row.run_id === id);
        const method = distinct(named, (row) => row.method).join(", ") || run.method;
        return { run, rows: part, method };
      });
    });
    return groups.map((group) => {
      const twins = groups.filter((other) => other.method === group.method);
      const differ = (column) => distinct(twins, ({ run }) => run[column]).length === twins.length;
      const { seed, command, run_id: id } = group.run;
      let mark = `run ${id.slice(0, 6)}`;
      if (differ("command")) mark = command;
      else if (differ("seed")) mark = `seed ${seed}`;
      const name = twins.length > 1 ? `${group.method} (${mark})` : group.method;
      const key = picksMethods(group.run) ? id : name;
      if (!this.#seriesIndexes.has(key)) this.#seriesIndexes.set(key, this.#seriesIndexes.size);
      const kind = this.kindOf(group.rows[0]);
      const index = this.#seriesIndexes.get(key);
      return { ...group, name, kind, label: `${kind}: ${name}`, index };
    });
  }
}

/** These commands may take another method for each row, and still give one curve. */
const picksMethods = (run) => ["run", "exact", "headroom"].includes(run.command);
