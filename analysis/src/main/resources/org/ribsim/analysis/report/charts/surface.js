// A fitted response surface over two factors, as filled contours.

const SURFACE_CELLS = 36;
const SURFACE_BANDS = 12;

/** A fit is for the logarithm of the cost above an offset, in factors coded from -1 to 1. */
function fittedCost(fit, coded) {
  const terms = coded.map(
    (z, i) =>
      z *
      coded.reduce(
        (sum, other, j) => sum + other * (fit.quadratic?.[i * coded.length + j] ?? 0),
        fit.linear[i],
      ),
  );
  return fit.cost_offset + Math.exp(terms.reduce((sum, term) => sum + term, fit.intercept));
}

function surfaceChart(view, choose) {
  const fits = searchRows(view, choose, "search_surface");
  if (fits.length === 0) return null;
  const best = view.rows("optimum").find((row) => row.run_id === fits[0].run_id)?.best;
  const codedAnswer = (fit) =>
    fit.factors.map((key, i) => (best ? (best[key] - fit.centre[i]) / fit.half_width[i] : 0));
  // A search may fit several valleys. The one that holds the answer comes first.
  const offCentre = (fit) => Math.max(...codedAnswer(fit).map(Math.abs));
  const misses = (fit) => Math.max(1, offCentre(fit));
  fits.sort(
    (a, b) =>
      b.degree - a.degree ||
      misses(a) - misses(b) ||
      b.factors.length - a.factors.length ||
      b.step - a.step,
  );
  const names = fits.map((fit) => `step ${fit.step}, ${fit.degree === 2 ? "quadratic" : "plane"}`);
  const fit = fits[names.indexOf(choose("Fit", names))];
  const across = choose("x", fit.factors);
  const up = choose(
    "y",
    fit.factors.filter((factor) => factor !== across),
  );
  const shown = [across, up].filter(Boolean).map((factor) => fit.factors.indexOf(factor));
  const inside = Boolean(best) && offCentre(fit) <= 1 + 1e-6;
  const held = codedAnswer(fit).map((z) => (inside ? z : 0));
  const costAt = (...zs) =>
    fittedCost(
      fit,
      held.map((z, i) => zs[shown.indexOf(i)] ?? z),
    );
  const decoded = (...zs) => shown.map((i, side) => fit.centre[i] + zs[side] * fit.half_width[i]);
  const [from, to] = [decoded(-1, -1), decoded(1, 1)];
  const axes = shown.map((i, side) => axis(fit.factors[i], between(from[side], to[side])));
  const answer = best ? shown.map((i) => best[fit.factors[i]]) : [];
  const figure = {
    id: "surface",
    title: "Response surface",
    caption: [
      `The fitted cost, in the region where it was fitted. Its shape is a ${fit.shape}.`,
      fit.factors.length > 2 &&
        `The other factors are at ${inside ? "the answer" : "that region's centre"}.`,
      fit.adequate === false &&
        `It failed its test for lack of fit (p = ${number(fit.lack_of_fit_p, 2)}): read it as a sketch.`,
      best && !inside && "The answer lies outside this region.",
    ],
  };
  const grid = Array.from({ length: SURFACE_CELLS + 1 }, (_, i) => (2 * i) / SURFACE_CELLS - 1);
  const star = (value) => {
    const itemStyle = { color: "#fff", borderColor: INK, borderWidth: 2, opacity: 1 };
    const data = inside ? [{ value, tip: () => ["The answer", cellText(best)] }] : [];
    return dots("answer", 2, data, { symbolSize: 14, itemStyle, z: 6 });
  };
  if (shown.length === 1) {
    const curve = grid.map((z) => [decoded(z)[0], costAt(z)]);
    const series = [
      dots("fitted cost", 0, curve, { type: "line", symbol: "none" }),
      star([answer[0], costAt()]),
    ];
    return {
      ...figure,
      option: { xAxis: axes[0], yAxis: upright(axis("Cost")), series },
    };
  }
  const corners = grid.map((x) => grid.map((y) => ({ at: decoded(x, y), cost: costAt(x, y) })));
  const [low, high] = extent(corners.flat().map(({ cost }) => cost));
  // Squares space a bowl's contours evenly, and so show its bottom.
  const costOf = (share) => low + (high - low) * share ** fit.degree;
  const probes = corners
    .flat()
    .filter((_, i) => i % 2 === 0)
    .map(({ at, cost }) => ({
      value: at,
      tip: () => [
        `Fitted cost ${number(cost, 6)}`,
        `${across} = ${number(at[0])}`,
        `${up} = ${number(at[1])}`,
      ],
    }));
  const marker = star(answer);
  const option = (width, height) => ({
    grid: { right: 84 },
    xAxis: axes[0],
    yAxis: upright(axes[1]),
    graphic: [colourKey("Cost", (share) => number(costOf(share), 5), height)],
    series: [
      contours(corners, costOf),
      {
        type: "scatter",
        data: probes,
        symbolSize: 20,
        progressive: 0,
        itemStyle: { color: "rgba(0,0,0,0)" },
        z: 4,
      },
      marker,
    ],
  });
  return { ...figure, option };
}

/** Paints, from the lowest level up, all of the grid where the cost reaches that level. */
function contours(corners, costOf) {
  const cells = corners
    .slice(1)
    .flatMap((right, x) =>
      right.slice(1).map((_, y) => [corners[x][y], right[y], right[y + 1], corners[x][y + 1]]),
    );
  const band = (level, api) => {
    const outlines = cells
      .map((cell) => partAbove(cell, costOf(level / SURFACE_BANDS)))
      .filter((part) => part.length > 2);
    const pixels = (at) =>
      api
        .coord(at)
        .map((pixel) => pixel.toFixed(1))
        .join(" ");
    const pathData =
      outlines.map((outline) => `M${outline.map(pixels).join("L")}Z`).join("") || "M0 0";
    return {
      type: "path",
      shape: { pathData },
      style: { fill: shade((level + 0.5) / SURFACE_BANDS), stroke: null },
    };
  };
  const renderItem = (_, api) => ({
    type: "group",
    children: Array.from({ length: SURFACE_BANDS }, (_, level) => band(level, api)),
  });
  return { type: "custom", silent: true, data: [corners[1][1].at], renderItem };
}

/** The part of a cell at or above a level, with the cost taken as linear along each edge. */
function partAbove(cell, level) {
  return cell.flatMap((corner, i) => {
    const next = cell[(i + 1) % cell.length];
    const kept = corner.cost >= level ? [corner.at] : [];
    if (corner.cost >= level === next.cost >= level) return kept;
    const share = (level - corner.cost) / (next.cost - corner.cost);
    return [...kept, corner.at.map((value, side) => value + share * (next.at[side] - value))];
  });
}
