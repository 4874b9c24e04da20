// Builds elements. Strings become text nodes, never markup: that is what keeps users' names text.

function el(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  const present = children.flat().filter((child) => child != null && child !== false);
  element.append(...(tag === "option" ? present : present.map(unbroken)));
  return element;
}

/** A browser may end a line after any hyphen, as in 5.2e-8 or --target. */
function unbroken(child) {
  const parts = typeof child === "string" ? child.split(/(\b\d[\d.]{0,20}e-\d{1,3}|--[a-z-]{2,20})/) : [];
  if (parts.length < 2) return child;
  const span = (properties) => Object.assign(document.createElement("span"), properties);
  const text = span();
  text.append(
    ...parts.map((part, i) => (i % 2 ? span({ className: "unbroken", textContent: part }) : part)),
  );
  return text;
}

/** Replaces an element's children. The keyboard stays on the control with the same text or label. */
function refill(parent, children) {
  const nameOf = (control) => (control.labels[0]?.firstChild ?? control).textContent;
  const focused = parent.contains(document.activeElement) && nameOf(document.activeElement);
  parent.replaceChildren(...children);
  if (focused === false) return;
  const controls = [...parent.querySelectorAll("button, select")];
  controls.find((control) => nameOf(control) === focused)?.focus({ preventScroll: true });
}

/** A labelled drop-down of texts; `onChange` gets the chosen position. */
function dropDown(label, texts, selected, onChange) {
  const select = el("select", { onchange: () => onChange(select.selectedIndex) });
  texts.forEach((text) => select.append(el("option", {}, text)));
  select.selectedIndex = selected;
  return el("label", {}, label, select);
}

/** A search field that reports its text once typing pauses. */
function searchField(ariaLabel, placeholder, value, onChange) {
  let pending;
  const field = el("input", { type: "search", ariaLabel, placeholder, value });
  field.oninput = () => {
    clearTimeout(pending);
    pending = setTimeout(() => onChange(field.value.trim()), 200);
  };
  return field;
}

function download(name, type, text) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
