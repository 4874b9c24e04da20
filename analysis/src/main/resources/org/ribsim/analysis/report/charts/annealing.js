// How a method tuned itself at the selected point: for sa-issc, the annealing path.

/** Fields that say where a step belongs or how it ended. The others are worth plotting. */
const TUNING_PLACES = ["node", "site"];
const TUNING_FLAGS = ["stage", "iteration", "accepted", "runaway"];

function annealingChart(view, choose) {
  const atPoint = view.here(view.rows("tuning"));
  const searches = view.series(atPoint).flatMap(({ name, rows }) => {
    const place = TUNING_PLACES.find((field) => field in rows[0].fields);
    const nameOf = (row) => (place ? `${name}, ${place} ${row.fields[place]}` : name);
    return [...groupBy(rows, nameOf)].filter(([, steps]) => steps.length > 1);
  });
  if (searches.length === 0) return null;
  const steps = new Map(searches).get(
    choose(
      "Search",
      searches.map(([name]) => name),
    ),
  );
  const fields = Object.keys(steps[0].fields).filter(
    (field) => ![...TUNING_PLACES, ...TUNING_FLAGS].includes(field),
  );
  const field = choose(
    "Show",
    fields.sort((a, b) => (b === "objective") - (a === "objective")),
  );
  const rows = steps.filter((row) => Number.isFinite(row.fields[field]));
  const values = rows.map((row) => row.fields[field]);
  const [low, high] = extent(values);
  const logarithmic = low > 0 && high > 20 * low;
  const trial = (row) => row.step - steps[0].step + 1;
  const mark = (row) => ({
    value: [trial(row), logarithmic ? log(row.fields[field]) : row.fields[field]],
    tip: () => [
      `Trial ${trial(row)}`,
      ...Object.entries(row.fields).map(([key, value]) => `${key} = ${cellText(value)}`),
    ],
  });
  const marks = (test) =>
    spread(
      rows.filter(({ fields }) => test(fields)),
      CLOUD_LIMIT,
    ).map(mark);
  const series = [
    dots(
      "accepted" in steps[0].fields ? "accepted" : field,
      0,
      marks(({ accepted }) => accepted !== 0),
      { type: "line", symbolSize: 4, lineStyle: { width: 1.2 }, z: 5 },
    ),
    dots(
      "rejected",
      1,
      marks(({ accepted, runaway }) => accepted === 0 && !runaway),
      { symbolSize: 6 },
    ),
    dots(
      "ran away",
      3,
      marks(({ accepted, runaway }) => accepted === 0 && runaway),
      { symbolSize: 6 },
    ),
  ];
  const annealed = steps[0].name === "annealing";
  return {
    id: "annealing",
    title: view.titled(annealed ? "Annealing path" : `Tuning by ${steps[0].name}`),
    caption: [
      annealed &&
        "The objective, ln(1 + a rib's relative variance), should settle low as the search cools.",
      annealed && "The last trials measure the start again, beside the best settings.",
      "These trials only tune the method, and are kept out of the estimates.",
    ],
    option: {
      xAxis: axis("Trial", { minInterval: 1, scale: false, boundaryGap: [0, "2%"] }),
      yAxis: upright(logarithmic ? logAxis(field, values.map(log), number) : axis(field)),
      series,
    },
  };
}
