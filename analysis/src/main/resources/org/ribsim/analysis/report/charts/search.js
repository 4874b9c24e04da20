// What `optimize` found, and the way it took.

/** The answer of each search, for the headline. */
function answerTiles(view) {
  return view.rows("optimum").flatMap((optimum) => {
    const { best, cost, cost_std_error: error, method, status } = optimum;
    const spread = error > 0 ? `standard error ${number(error, 2)}, ` : "";
    const label =
      status === "infeasible" ? "Cost of the nearest configuration" : "Cost of the answer";
    const settings = Object.entries(best ?? {}).map(
      ([key, value]) => `${key} = ${number(value, 5)}`,
    );
    const configuration = el(
      "div",
      { className: "card configuration" },
      el("dt", {}, "Its configuration"),
      el(
        "dd",
        {},
        el(
          "ul",
          {},
          settings.map((setting) => el("li", {}, setting)),
        ),
      ),
    );
    return [
      tile(label, number(cost, 6), `${spread}by ${method}: ${status}`, !isOk(optimum)),
      configuration,
    ];
  });
}

/** The rows that one search has in a table. */
function searchRows(view, choose, table) {
  const searches = [...groupBy(view.rows(table), (row) => row.run_id)];
  const names = searches.map(([id]) => `run ${id.slice(0, 6)}`);
  return searches[names.indexOf(choose("Search", names))]?.[1] ?? [];
}

function searchTip(row) {
  return [
    `Step ${row.step}: ${row.phase}`,
    `Cost ${number(row.cost, 6)}${row.cost_std_error > 0 ? `, standard error ${number(row.cost_std_error, 2)}` : ""}`,
    row.limit_ratio != null &&
      `The worst target is at ${number(row.limit_ratio, 3)} times its limit`,
    ...Object.entries(row.factors)
      .slice(0, 12)
      .map(([key, value]) => `${key} = ${number(value, 5)}`),
    `Samples: ${row.source}`,
  ];
}

const COST = "cost";
const LIMIT_RATIO = "worst probability over its limit";

function searchChart(view, choose) {
  const path = searchRows(view, choose, "search_path");
  if (path.length === 0) return null;
  const limited = path.some((row) => row.limit_ratio > 0);
  const quantity = choose("Show", [
    COST,
    ...(limited ? [LIMIT_RATIO] : []),
    ...Object.keys(path[0].factors),
  ]);
  const valueOf = (row) => {
    if (quantity === LIMIT_RATIO) return row.limit_ratio || null;
    return quantity === COST ? row.cost : row.factors[quantity];
  };
  const rows = path.filter((row) => valueOf(row) != null);
  const [low, high] = extent(rows.map(valueOf));
  const logarithmic = quantity === LIMIT_RATIO || (low > 0 && high > 5 * low);
  const yOf = (row) => (logarithmic ? log(valueOf(row)) : valueOf(row));
  const marks = (some) =>
    some.map((row) => ({ value: [row.step, yOf(row)], tip: () => searchTip(row) }));
  const gap = { value: [null, null] };
  const moves = rows
    .filter((row) => row.accepted)
    .flatMap((row) => [...(row.phase === "restart" ? [gap] : []), ...marks([row])]);
  const tried = spread(
    rows.filter((row) => !row.accepted),
    CLOUD_LIMIT,
  );
  const breaks = (row) => row.limit_ratio > 1;
  const series = [
    dots("moved here", 0, moves, { type: "line", z: 5 }),
    dots("tried", 4, marks(tried.filter((row) => !breaks(row))), { symbolSize: 5 }),
    dots("tried, above a limit", 1, marks(tried.filter(breaks)), { symbolSize: 7 }),
  ];
  const logs = rows.map(yOf);
  if (quantity === LIMIT_RATIO) {
    series.push(
      guide(
        "limit",
        extent(rows.map((row) => row.step)).map((step) => [step, 0]),
      ),
    );
    logs.push(0);
  }
  return {
    id: "search",
    title: "Search path",
    caption: [
      `The search evaluated ${counted(path.length, "configuration")}. The line joins those that it moved to.`,
      moves.includes(gap) && "It breaks where the search starts again elsewhere.",
    ],
    option: {
      xAxis: axis("Step", { minInterval: 1, scale: false, boundaryGap: [0, "2%"] }),
      yAxis: upright(logarithmic ? logAxis(quantity, logs, number) : axis(quantity)),
      series,
    },
  };
}
