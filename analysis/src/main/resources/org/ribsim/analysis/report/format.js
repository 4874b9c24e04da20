// Numbers and names as people read them.

/** With an exponent outside 0.001 to a million, and without trailing zeros. */
function number(value, digits = 4) {
  if (value == null) return "";
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e6)) {
    return value.toExponential(digits - 1).replace(/\.?0*e\+?/, "e");
  }
  return size >= 10 ** digits
    ? whole(value)
    : value.toLocaleString("en-US", { maximumSignificantDigits: digits });
}

/** Always with an exponent and all its digits, so that a column of them lines up. */
function probability(value) {
  if (value == null) return "";
  return value === 0 || value === 1 ? String(value) : value.toExponential(3).replace("e+", "e");
}

/** A row's estimate, or an end of its interval. `headroom` estimates a load factor. */
function valueText(row, value = row.estimate) {
  return row.measure === "load_factor" ? number(value) : probability(value);
}

function percent(share, digits = 2) {
  return share == null ? "" : `${number(100 * share, digits)}%`;
}

function signedPercent(share) {
  return (share > 0 ? "+" : "") + percent(share, 3);
}

const GROUPED = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });

function whole(value) {
  return value == null ? "" : GROUPED.format(value);
}

function isNumeral(text) {
  return text.trim() !== "" && Number.isFinite(Number(text));
}

const capitalised = (text) => text[0].toUpperCase() + text.slice(1);

function counted(count, noun) {
  return `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;
}

function shortened(text, length) {
  const letters = [...text.replace(/\s/g, " ")];
  return letters.length > length ? `${letters.slice(0, length - 1).join("")}…` : letters.join("");
}

/** Any stored cell, lists and maps too. */
function cellText(cell) {
  if (cell == null) return "";
  if (typeof cell === "number") return Number.isInteger(cell) ? whole(cell) : number(cell, 5);
  if (Array.isArray(cell)) return cell.map(cellText).join(", ");
  if (typeof cell !== "object") return String(cell);
  return Object.entries(cell)
    .map(([key, value]) => `${key}=${cellText(value)}`)
    .join("; ");
}

/** What tells one result row from another. */
function rowName(row) {
  return [row.target, row.measure, row.point && `at ${shortened(row.point, 80)}`]
    .filter(Boolean)
    .join(" ");
}
