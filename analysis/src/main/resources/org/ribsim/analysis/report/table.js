// A table that sorts, filters and pages. Only the visible page is ever in the document.

const PAGE_SIZE = 25;
const COLLATOR = new Intl.Collator("en", { numeric: true });

/** A column is {name, value(row), text(value), numeric}. */
class Listing {
  #order = { column: null, sign: 1 };
  #onlyFaults = false;

  constructor(id, title, rows, columns) {
    Object.assign(this, { id, sorted: rows, columns });
    const example = columns.find(({ name }) => name === "estimate") ? "estimate>1e-6" : "column>1";
    const hint = `Filter: words, patterns, or ${example}`;
    const query = address.get(`${id}.filter`) ?? "";
    this.field = searchField(`Filter ${title}`, hint, query, () => this.#filter());
    const showing = ["all rows", "rows that are not ok"];
    const faults =
      !rows.every(isOk) &&
      rememberedDropDown(`${id}.show`, "Show", showing, 0, (choice, byReader) => {
        this.#onlyFaults = choice === 1;
        if (byReader) this.#filter();
      });
    this.headings = columns.map((column) => {
      const onclick = () => {
        this.#sort(column, this.#order.column === column ? -this.#order.sign : 1);
        this.#filter();
      };
      const button = el("button", { onclick }, column.name);
      return el("th", { className: column.numeric ? "number" : "", scope: "col" }, button);
    });
    this.body = el("tbody");
    this.turners = el("span", { className: "bar" });
    this.place = el("span", { className: "faint place", role: "status" });
    this.complaint = el("p", { className: "complaint", role: "alert" });
    this.table = el("table", {}, el("thead", {}, el("tr", {}, this.headings)), this.body);
    this.element = el(
      "section",
      { className: "card listing", id: `table-${id}` },
      el("div", { className: "bar" }, el("h2", {}, title), faults, this.field),
      this.complaint,
      this.table,
      el("div", { className: "bar pager" }, this.turners, this.place),
    );
    const order = address.get(`${id}.sort`) ?? "";
    const sorter = columns.find(({ name }) => name === order.replace(/^-/, ""));
    if (sorter) this.#sort(sorter, order.startsWith("-") ? -1 : 1);
    this.#filter(parseInt(address.get(`${id}.page`)) - 1 || 0);
  }

  /** Filters as if the reader had typed the query, and moves to the result. */
  reveal(query) {
    this.field.value = query;
    this.#filter();
    this.field.focus({ preventScroll: true });
    this.element.scrollIntoView();
  }

  /** No cell is ever cut off: a table that is too wide is set tighter, or else row by row. */
  fit() {
    for (const layout of ["", "tight", "stacked"]) {
      this.table.className = layout;
      if (this.table.offsetWidth <= this.element.firstChild.offsetWidth) return;
    }
  }

  /** Stable, so that sorting by one column and then another sorts by both. Empty cells go last. */
  #sort(column, sign) {
    this.#order = { column, sign };
    address.set(`${this.id}.sort`, (sign < 0 ? "-" : "") + column.name);
    const rows = this.sorted;
    const rank = column.numeric ? (value) => value : textRanks(rows, column);
    const keys = Float64Array.from(rows, (row) => {
      const value = column.value(row);
      return value == null ? Number.MAX_VALUE : sign * rank(value);
    });
    this.sorted = [...rows.keys()].sort((a, b) => keys[a] - keys[b]).map((i) => rows[i]);
    const direction = sign > 0 ? "ascending" : "descending";
    this.headings.forEach((heading, i) =>
      heading.setAttribute("aria-sort", this.columns[i] === column ? direction : "none"),
    );
  }

  #filter(page = 0) {
    const query = this.field.value.trim();
    address.set(`${this.id}.filter`, query);
    let [tests, complaint] = [[], ""];
    try {
      tests = filterTests(query, this.sorted, this.columns);
    } catch (error) {
      if (!(error instanceof FilterError)) throw error;
      complaint = `The filter is not applied. ${error.message}`;
    }
    this.complaint.textContent = complaint;
    this.field.ariaInvalid = String(complaint !== "");
    if (this.#onlyFaults) tests.push((row) => !isOk(row));
    this.shown = tests.reduce((rows, test) => rows.filter(test), this.sorted);
    this.#turnTo(page);
  }

  #turnTo(wanted) {
    const last = Math.max(0, Math.ceil(this.shown.length / PAGE_SIZE) - 1);
    const page = Math.max(0, Math.min(last, wanted));
    address.set(`${this.id}.page`, page > 0 && page + 1);
    const first = page * PAGE_SIZE;
    const rows = this.shown.slice(first, first + PAGE_SIZE);
    this.body.replaceChildren(...rows.flatMap((row) => tableLines(row, this.columns)));
    // A button that is `disabled` would drop the keyboard's focus.
    const turn = (text, to) => {
      const ariaDisabled = String(to === page || to < 0 || to > last);
      return el("button", { ariaDisabled, onclick: () => this.#turnTo(to) }, text);
    };
    refill(this.turners, [
      turn("First", 0),
      turn("Previous", page - 1),
      turn("Next", page + 1),
      turn("Last", last),
    ]);
    this.turners.hidden = last === 0;
    const range = `${whole(first + 1)} to ${whole(first + rows.length)}`;
    this.place.textContent = rows.length
      ? `${range} of ${counted(this.shown.length, "row")}`
      : "No row matches";
    this.fit();
  }
}

function textRanks(rows, column) {
  const values = distinct(rows, column.value);
  values.sort((a, b) => COLLATOR.compare(column.text(a), column.text(b)));
  const ranks = new Map(values.map((value, rank) => [value, rank]));
  return (value) => ranks.get(value);
}

/** A row, and under it its message, if it has one. */
function tableLines(row, columns) {
  const tone = isOk(row) ? "" : "alarm";
  const cells = columns.map(({ name, value, text, numeric }) => {
    const content = name === faultOf(row)?.column ? badge(row[name]) : text(value(row));
    const className = numeric ? "number" : content.length > 40 ? "prose" : "";
    const cell = el("td", { className }, content === "" ? null : content);
    cell.dataset.column = name;
    return cell;
  });
  const line = el("tr", { className: tone }, cells);
  if (!row.message) return [line];
  const advice = el("td", { colSpan: columns.length }, row.message);
  return [line, el("tr", { className: `advice ${tone}` }, advice)];
}

function badge(status) {
  return el("span", { className: "badge" }, status);
}
