// Keeps the reader's choices in the address, so that a reload or a link shows the same page.

const address = {
  read: () => new URLSearchParams(location.hash.slice(1)),

  /** Null if the reader has not made this choice. */
  get(key) {
    return this.read().get(key);
  },

  /** The position of the remembered text among those on offer. */
  position(key, texts, otherwise = 0) {
    const found = texts.indexOf(this.get(key));
    return found < 0 ? otherwise : found;
  },

  /** An empty value, or null, is forgotten. */
  set(key, value) {
    const choices = this.read();
    if (value) choices.set(key, value);
    else choices.delete(key);
    this.write(choices);
  },

  write(choices) {
    const hash = `#${new URLSearchParams(choices)}`;
    if (hash !== (location.hash || "#")) history.replaceState(null, "", hash);
  },
};

/** A drop-down whose choice the address keeps. It tells `onChange` of the first choice too. */
function rememberedDropDown(key, label, texts, usual, onChange) {
  const first = address.position(key, texts, usual);
  onChange(first, false);
  return dropDown(label, texts, first, (i) => {
    address.set(key, i === usual ? null : texts[i]);
    onChange(i, true);
  });
}
