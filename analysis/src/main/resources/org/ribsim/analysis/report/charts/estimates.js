// Every target at one point, on a log scale, with its interval.

const MOST_TARGETS = 2000;

function estimatesChart(view, choose) {
  const all = view.atPoint();
  // Along a sweep, the sweep's own chart has a headroom's one row.
  if (all.length === 0 || (view.subject.headroom && view.points.length > 1)) return null;
  const targets = [...groupBy(all, (row) => view.targetName(row))];
  const orders = ["largest first", "as in the scenario"];
  if (targets.length > 2 && choose("Order", orders) === orders[0]) {
    const size = ([, rows]) => Math.max(...rows.map((row) => row.estimate ?? 0));
    targets.sort((a, b) => size(b) - size(a));
  }
  const shown = targets.slice(0, MOST_TARGETS);
  const names = shown.map(([name]) => name);
  const place = new Map(shown.flatMap(([, rows], x) => rows.map((row) => [row, x])));
  const rows = all.filter((row) => place.has(row));
  const logs = intervalLogs(rows);
  const yAxis = estimateAxis(view, logs.length ? logs : [0]);
  const valueless = rows.filter((row) => !(row.estimate > 0));
  if (valueless.length > 0) yAxis.min -= 0.12 * (yAxis.max - yAxis.min);
  const tip = (row) => {
    const [name, alike] = shown[place.get(row)];
    return alike.length > 1
      ? [name, ...alike.map((other) => estimateLine(view, other))]
      : estimateTip(row);
  };

  const option = (width) => {
    const groups = view.series(rows);
    const room = (width - 100) / names.length;
    const gap = Math.min(14, room / (groups.length + 1));
    const faults = [];
    const series = groups.flatMap(({ label: name, index, rows: ofGroup }, i) => {
      const shift = (i - (groups.length - 1) / 2) * gap;
      const mark = (row) => ({
        value: [place.get(row), row.estimate > 0 ? log(row.estimate) : yAxis.min],
        symbolOffset: [shift, 0],
        tip: () => tip(row),
      });
      const onFloor = { symbol: "emptyTriangle", symbolRotate: 180 };
      const marks = ofGroup.map((row) => ({ ...mark(row), ...(row.estimate > 0 ? {} : onFloor) }));
      faults.push(...ofGroup.filter((row) => !isOk(row)).map(mark));
      const bars = ofGroup.flatMap((row) => intervalBar(row, place.get(row), yAxis.min));
      const size = { symbolSize: Math.min(8, Math.max(4, (1.2 * room) / groups.length)) };
      return [dots(name, index, marks, size), whiskers(name, colour(index), bars, shift)];
    });
    series.push(faultRings(faults));
    const { xAxis, bottom, thinned, zoomed } = namedAxis("", names, width);
    const slider = {
      bottom: 6,
      height: 18,
      filterMode: "none",
      showDetail: false,
      showDataShadow: false,
    };
    return {
      grid: { bottom: bottom + (thinned ? 28 : 0) },
      xAxis,
      yAxis,
      dataZoom: thinned ? [slider] : [],
      zoomed,
      series,
    };
  };
  return {
    id: "estimates",
    title: view.titled("Estimates"),
    caption: [
      rows.some((row) => row.ci_high > 0) &&
        "Bars are 95% intervals; a narrow one hides behind its mark.",
      agreementSentence(view, rows),
      names.length > 30 && "If names are left out, drag the ends of the slider to see them.",
      valueless.length > 0 &&
        "A hollow triangle on the floor is exactly 0 or, if ringed, has no estimate.",
      shown.length < targets.length &&
        `These are the first ${whole(shown.length)} of ${whole(targets.length)}; choose others under Targets.`,
    ],
    option,
    wide: names.length > 6,
    height: names.length > 6 ? 320 + namesDepth(names) : 360,
  };
}
