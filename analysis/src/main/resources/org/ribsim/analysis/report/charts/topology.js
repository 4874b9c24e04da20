// The network, with each link coloured by the blocking of the calls that cross it.

const MOST_NODES = 1500;
const MOST_LABELLED_NODES = 120;
const NO_CALLS = "#c4ccd5";

/** Each picks one of a link's calls, which come sorted from the most blocked down. */
const LINK_READINGS = new Map([
  ["worst one-hop call", (calls) => calls.find(({ hops }) => hops === 1)],
  ["worst call", (calls) => calls[0]],
  ["median call", (calls) => calls[(calls.length - 1) >> 1]],
]);

function topologyChart(view, choose) {
  const { topology } = view.subject;
  const measure = view.measure ?? "blocking";
  const rows = view.atPoint().filter((row) => row.measure === measure);
  if (topology.spans.length === 0 || rows.length === 0) return null;
  const figure = {
    id: "topology",
    title: view.titled(`Links by ${measure}`),
    wide: topology.nodes.length > 20,
  };
  if (topology.nodes.length > MOST_NODES) {
    return {
      ...figure,
      height: 1,
      option: { series: [] },
      caption: `Networks of over ${whole(MOST_NODES)} nodes are not drawn.`,
    };
  }
  const groups = view.series(rows);
  const merit = (group) => (group.run.command === "approx" ? 0.5 : group.rows.filter(isOk).length);
  groups.sort((a, b) => merit(b) - merit(a));
  const method = choose(
    "From",
    groups.map(({ name }) => name),
  );
  const known = groups.find(({ name }) => name === method).rows;
  const calls = callsBySpan(topology, known);
  // A one-hop call is lost on its own link, so it shows bottlenecks best, if most links have one.
  const direct = calls.filter((ofSpan) => ofSpan.some(({ hops }) => hops === 1)).length;
  const readings = [...LINK_READINGS.keys()];
  if (direct < 0.8 * calls.filter((ofSpan) => ofSpan.length > 0).length)
    readings.push(readings.shift());
  const reading = choose("Colour by", readings);
  const picked = calls.map(
    (ofSpan) => LINK_READINGS.get(reading)(ofSpan.filter(({ row }) => row.estimate != null))?.row,
  );
  const logs = picked.filter((row) => row?.estimate > 0).map((row) => log(row.estimate));
  const [fewest, most] = logs.length ? extent(logs) : [-1, 0];
  // At least a decade, so that noise among equal links does not look like a bottleneck.
  const high = Math.max(most, Math.min(0, (fewest + most + 1) / 2));
  const low = Math.min(fewest, high - 1);
  const links = topology.spans.map((span, i) => {
    const row = picked[i];
    const share = row ? Math.max(0, (log(row.estimate) - low) / (high - low)) : 0;
    const faults = calls[i].filter((call) => !isOk(call.row)).length;
    const tip = () => [
      `${topology.nodes[span.from]} – ${topology.nodes[span.to]}`,
      shortened(span.resources.join(", "), 80),
      `Crossed by ${counted(calls[i].length, "call")}${faults ? `, ${faults} not ok` : ""}`,
      row && `The ${reading} is ${row.target}: ${probability(row.estimate)}`,
    ];
    const lineStyle = {
      color: row ? shade(share) : NO_CALLS,
      width: row ? 2.5 + 4 * share : 1.5,
      opacity: 1,
    };
    return {
      source: span.from,
      target: span.to,
      tip,
      lineStyle: { ...lineStyle, type: faults ? [6, 4] : "solid" },
    };
  });
  topology.places ??= onMap(topology) ?? layOut(topology.nodes.length, topology.spans);
  const [xs, ys] = [0, 1].map((side) => extent(topology.places.map((place) => place[side])));
  const inLine = ys[0] === ys[1];
  const option = (width, height) => ({
    grid: { left: 40, right: 110, top: 30, bottom: 20 },
    xAxis: { show: false, min: xs[0], max: xs[1] },
    yAxis: { show: false, min: Math.min(ys[0], -0.5), max: Math.max(ys[1], 0.5) },
    graphic: logs.length
      ? [
          colourKey(
            measure,
            (share) =>
              smallWithExponent(Number((10 ** (low + share * (high - low))).toPrecision(2))),
            height,
          ),
        ]
      : [],
    series: [graphSeries(topology, links)],
  });
  return {
    ...figure,
    caption: [
      `Each link shows the ${reading} among those whose first route crosses it.`,
      !reading.includes("one-hop") && "That call may be lost on another link.",
      known.length < topology.routes.length &&
        `Only ${whole(known.length)} of ${counted(topology.routes.length, "call")} are counted.`,
      picked.includes(undefined) && "A grey link has no such call with an estimate.",
      links.some((link) => link.lineStyle.type !== "solid") &&
        "A dashed link carries a call that is not ok.",
      "Parallel links are drawn as one, and positions are not geographic.",
    ],
    option,
    wide: figure.wide || inLine,
    height: inLine ? 260 : Math.min(640, Math.max(380, 240 + 8 * topology.nodes.length)),
  };
}

function callsBySpan({ spans, routes }, rows) {
  const rowOf = new Map(rows.map((row) => [row.target, row]));
  const calls = spans.map(() => []);
  for (const route of routes.filter(({ call }) => rowOf.has(call))) {
    route.spans.forEach((span) =>
      calls[span].push({ row: rowOf.get(route.call), hops: route.spans.length }),
    );
  }
  return calls.map((ofSpan) =>
    ofSpan.sort((a, b) => (b.row.estimate ?? 0) - (a.row.estimate ?? 0)),
  );
}

function graphSeries({ nodes, places }, links) {
  const labelled = nodes.length <= MOST_LABELLED_NODES;
  return {
    type: "graph",
    coordinateSystem: "cartesian2d",
    symbolSize: labelled ? 10 : 4,
    itemStyle: { color: "#fff", borderColor: INK, borderWidth: labelled ? 1.5 : 1 },
    label: {
      show: labelled,
      position: "top",
      distance: 5,
      color: INK,
      fontSize: 11,
      textBorderColor: "#fff",
      textBorderWidth: 3,
      formatter: ({ dataIndex }) => shortened(nodes[dataIndex], 20),
    },
    labelLayout: { hideOverlap: true },
    data: nodes.map((name, i) => ({ value: places[i], tip: () => [name] })),
    links,
  };
}
