// What the reader types into Targets and into a table's filter.

const COMPARISONS = new Map([
  ["<", (a, b) => a < b],
  ["<=", (a, b) => a <= b],
  [">", (a, b) => a > b],
  [">=", (a, b) => a >= b],
]);

/** A term that is not understood. Its message is for the reader. */
class FilterError extends Error {}

/**
 * The names that a text selects: the one that it spells, or else those that match it in any case.
 * With * or ?, or if `whole`, it must match all of a name; otherwise a part will do.
 */
function matching(names, text, whole = false) {
  if (names.includes(text)) return new Set([text]);
  const glob = text
    .replace(/[\\^$.+()[\]{}|]/g, "\\$&")
    .replace(/\*+/g, ".*")
    .replace(/\?/g, ".");
  const pattern = new RegExp(whole || /[*?]/.test(text) ? `^${glob}$` : glob, "is");
  return new Set(names.filter((name) => pattern.test(name)));
}

/** A test of rows for each term. Spaces part terms, except in quotes and beside an operator. */
function filterTests(query, rows, columns) {
  if (query.split('"').length % 2 === 0) throw new FilterError("A quote is not closed.");
  const joined = query.replace(/("[^"]*")|\s*([<>!]?=|[<>])\s*/g, "$1$2");
  const unquoted = (text) => text.replaceAll('"', "");
  return (joined.match(/(?:"[^"]*"|\S)+/g) ?? []).map((term) => {
    const [, name, operator, operand] =
      term.match(/^((?:"[^"]*"|[^"<>=])*?)([<>!]?=|[<>])(.*)$/s) ?? [];
    if (!operator) return wordTest(unquoted(term), rows, columns);
    const wanted = unquoted(name).toLowerCase();
    const column = columns.find((candidate) => candidate.name.toLowerCase() === wanted);
    if (!column) {
      const names = columns.map((candidate) => candidate.name).join(", ");
      throw new FilterError(`In ${term}, "${unquoted(name)}" is no column. There are ${names}.`);
    }
    if (operand === "") throw new FilterError(`${term} needs a value after it.`);
    const test = (column.numeric ? numberTest : textTest)(column, operator, unquoted(operand), rows);
    return (row) => column.value(row) != null && test(column.value(row));
  });
}

/** Reads a number as a table writes it, such as 1,381 or 2%; NaN if the text is none. */
function typedNumber(text) {
  const plain = text.replace(/^([-+]?[1-9]\d{0,2})((?:,\d{3})+)$/, (all) => all.replaceAll(",", ""));
  const digits = plain.replace(/%$/, "");
  return isNumeral(digits) ? Number(digits) / (digits === plain ? 1 : 100) : NaN;
}

function numberTest(column, operator, operand) {
  const bound = typedNumber(operand);
  if (Number.isNaN(bound)) {
    throw new FilterError(`${column.name} holds numbers, and "${operand}" is none.`);
  }
  if (COMPARISONS.has(operator)) return (value) => COMPARISONS.get(operator)(value, bound);
  // A value also equals the rounded text that the table shows for it.
  const shownAs = (value) => Math.abs(value - bound) <= Math.abs(bound) && column.text(value);
  return (value) => (value === bound || shownAs(value) === operand) === (operator === "=");
}

function textTest(column, operator, operand, rows) {
  if (COMPARISONS.has(operator)) {
    throw new FilterError(`${column.name} holds text, so it takes = or !=, not ${operator}.`);
  }
  const texts = cellTexts(rows, column.value);
  const found = matching([...texts.values()], operand, true);
  return (value) => found.has(texts.get(value)) === (operator === "=");
}

/** A word is looked for in every column of text and in the message; a number, in the others too. */
function wordTest(word, rows, columns) {
  const readers = columns.filter(({ numeric }) => !numeric).map(({ value }) => value);
  readers.push((row) => row.message);
  const texts = new Map(readers.flatMap((value) => [...cellTexts(rows, value)]));
  const found = matching([...texts.values()], word);
  const figure = typedNumber(word);
  const numbers = Number.isNaN(figure) ? [] : columns.filter(({ numeric }) => numeric);
  return (row) =>
    readers.some((value) => found.has(texts.get(value(row)))) ||
    numbers.some(({ value }) => value(row) === figure);
}

/** The text of each distinct cell, so that a million rows need few matches. */
function cellTexts(rows, valueOf) {
  return new Map(distinct(rows, valueOf).map((cell) => [cell, cellText(cell)]));
}
