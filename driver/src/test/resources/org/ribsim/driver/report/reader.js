// What a person would do with a report, for the browser test to call.
window.reader = {
  pause: (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds)),

  async state() {
    while (!document.body.dataset.state) await this.pause(20);
    return document.body.dataset.state;
  },

  all: (selector) => [...document.querySelectorAll(selector)],

  texts(selector) {
    return this.all(selector).map((element) => element.textContent);
  },

  /** The marks of a chart that have a size and a colour: no axis, grid or background has both. */
  marks(id) {
    const plot = document.querySelector(`#chart-${id}:not([hidden]) .plot`);
    if (!plot) return [];
    const grid = echarts.getInstanceByDom(plot).getOption().grid[0];
    const frame = plot.getBoundingClientRect();
    const vivid = (paint) => {
      const channels = paint.match(/\d+/g)?.slice(0, 3) ?? [0];
      return Math.max(...channels) - Math.min(...channels) > 50;
    };
    return [...plot.querySelectorAll("path")].filter((path) => {
      const { fill, stroke } = getComputedStyle(path);
      const box = path.getBoundingClientRect();
      const inside = box.bottom > frame.top + grid.top && box.left < frame.right - grid.right + 1;
      return inside && box.width + box.height > 2 && (vivid(fill) || vivid(stroke));
    });
  },

  drawn() {
    const ids = this.all("figure[id]").map(({ id }) => id.slice("chart-".length));
    return ids.filter((id) => this.marks(id).length > 0);
  },

  /** The estimates from left to right, read off the picture by its highest and lowest labels. */
  readOff() {
    const middle = (element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return {
        x: x + width / 2,
        y: y + height / 2,
        power: Math.log10(Number(element.textContent)),
      };
    };
    const ticks = this.all("#chart-estimates text")
      .map(middle)
      .filter(({ power }) => isFinite(power));
    const [first, last] = [ticks[0], ticks.at(-1)];
    return this.marks("estimates")
      .filter((path) => getComputedStyle(path).fill !== "none")
      .map(middle)
      .sort((a, b) => a.x - b.x)
      .map(
        ({ y }) => first.power + ((y - first.y) * (last.power - first.power)) / (last.y - first.y),
      );
  },

  /** Points at the first and the last mark of every series, and returns the tooltips' texts. */
  async tips(id) {
    const chart = echarts.getInstanceByDom(document.querySelector(`#chart-${id} .plot`));
    const texts = [];
    for (const [seriesIndex, { data }] of chart.getOption().series.entries()) {
      for (const dataIndex of [0, data.length - 1]) {
        chart.dispatchAction({ type: "showTip", seriesIndex, dataIndex });
        await this.pause(10);
        texts.push(...this.texts(`#chart-${id} .tip`));
      }
    }
    return texts.join("\n");
  },

  /** Where on the screen a chart's series has its first mark. */
  spot(id, seriesIndex) {
    const plot = document.querySelector(`#chart-${id} .plot`);
    plot.scrollIntoView({ block: "center" });
    const chart = echarts.getInstanceByDom(plot);
    const { value } = chart.getOption().series[seriesIndex].data[0];
    const [x, y] = chart.convertToPixel({ seriesIndex }, value);
    const frame = plot.getBoundingClientRect();
    return { x: frame.x + x, y: frame.y + y };
  },

  /** The filled marks of a chart that something filled is painted over, centre on centre. */
  covered(id) {
    const filled = this.marks(id).filter((path) => {
      const { fill, fillOpacity } = getComputedStyle(path);
      return fill !== "none" && fillOpacity > 0 && !fill.endsWith(", 0)");
    });
    const boxes = filled.map((path) => path.getBoundingClientRect());
    const inside = (a, b) =>
      a.left >= b.left - 1 && a.right <= b.right + 1 && a.top >= b.top - 1 && a.bottom <= b.bottom + 1;
    return boxes.filter((box, i) => boxes.slice(i + 1).some((later) => inside(box, later))).length;
  },

  /** Whatever is cut off, overprinted or broken at this width, in words. */
  async misfits() {
    await new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)));
    const faults = [];
    const boxOf = (element) => element.getBoundingClientRect();
    if (document.documentElement.scrollWidth > innerWidth) faults.push("the page is too wide");
    for (const part of this.all("td, th, .legend button, .plot svg, select, input")) {
      const card = part.closest(".card") ?? document.body;
      if (boxOf(part).right > boxOf(card).right) faults.push(`cut off: ${part.textContent}`);
    }
    for (const svg of this.all("figure:not([hidden]) .plot svg")) {
      faults.push(...this.misprints(svg).map((fault) => `${svg.closest("figure").id}: ${fault}`));
    }
    const texts = document.createTreeWalker(document.querySelector("main"), NodeFilter.SHOW_TEXT);
    for (let node; (node = texts.nextNode()); ) {
      for (const { index, 0: numeral } of node.data.matchAll(/\b\d[\d.]*e-\d+/g)) {
        const range = new Range();
        range.setStart(node, index);
        range.setEnd(node, index + numeral.length);
        if (range.getClientRects().length > 1) faults.push(`broken: ${numeral}`);
      }
    }
    return faults;
  },

  /** The labels of a picture that leave it, or lie on one another. */
  misprints(svg) {
    const frame = svg.getBoundingClientRect();
    const labels = [...svg.querySelectorAll("text")]
      .map((label) => ({ text: label.textContent, box: label.getBoundingClientRect() }))
      .filter(({ box }) => box.width > 0);
    const shared = (a, b) => [
      Math.min(a.right, b.right) - Math.max(a.left, b.left),
      Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top),
    ];
    return labels.flatMap(({ text, box }, i) => {
      const [width, height] = shared(box, frame);
      const others = labels.slice(0, i).filter((other) => Math.min(...shared(box, other.box)) > 2);
      return [
        ...(width < box.width - 1 || height < box.height - 1 ? [`cut off: ${text}`] : []),
        ...others.map((other) => `${text} overprints ${other.text}`),
      ];
    });
  },

  /** The text or the label of what has the keyboard. */
  focused() {
    const control = document.activeElement;
    if (control === document.body) return "nothing";
    return control.ariaLabel ?? (control.labels[0]?.firstChild ?? control).textContent;
  },

  focus(selector, text) {
    this.all(selector)
      .find((control) => text === undefined || control.textContent === text)
      .focus();
  },

  choose(place, text) {
    const option = this.all(`${place} option`).find((candidate) => candidate.textContent === text);
    option.selected = true;
    option.parentElement.dispatchEvent(new Event("change"));
  },

  /** Picks every entry of every chart's drop-downs in turn, and returns how many that was. */
  tryEveryChoice() {
    let tried = 0;
    for (const place of [".selection", ...this.all("figure[id]").map(({ id }) => `#${id}`)]) {
      for (let i = 0; i < this.all(`${place} select`).length; i++) {
        const select = () => this.all(`${place} select`)[i];
        for (let choice = select().length - 1; choice >= 0; choice--, tried++) {
          select().selectedIndex = choice;
          select().dispatchEvent(new Event("change"));
        }
      }
    }
    return tried;
  },

  click(selector, text) {
    this.all(`${selector} button`)
      .find((button) => button.textContent === text)
      .click();
  },

  async type(selector, text) {
    const field = document.querySelector(`${selector} input`);
    field.value = text;
    field.dispatchEvent(new Event("input"));
    await this.pause(250);
  },
};
