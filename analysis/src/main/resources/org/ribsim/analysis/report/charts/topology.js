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
  const failed = view.point.get("failed");
  const rows = view.atPoint().filter((row) => row.measure === measure);
  if (topology.spans.length === 0 || rows.length === 0) return null;
  const figure = {
    id: "topology",
    title: "The network",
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
  const merit = (group) => (group.kind === APPROXIMATE ? 0.5 : group.rows.filter(isOk).length);
  groups.sort((a, b) => merit(b) - merit(a));
  const method = choose(
    "From",
    groups.map(({ name }) => name),
  );
  const known = groups.find(({ name }) => name === method).rows;
  const calls = callsBySpan(topology, known);
  const coloured = calls.some((ofSpan) => ofSpan.length > 0);
  // A one-hop call is lost on its own link, so it shows bottlenecks best, if most links have one.
  const direct = calls.filter((ofSpan) => ofSpan.some(({ hops }) => hops === 1)).length;
  const readings = [...LINK_READINGS.keys()];
  if (direct < 0.8 * calls.filter((ofSpan) => ofSpan.length > 0).length)
    readings.push(readings.shift());
  const reading = coloured ? choose("Colour by", readings) : readings[0];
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
      span.resources.includes(failed) && `${failed} has failed`,
      coloured &&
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
      lineStyle: span.resources.includes(failed)
        ? { color: INK, width: 2, opacity: 1, type: [1, 5] }
        : { ...lineStyle, type: faults ? [6, 4] : "solid" },
    };
  });
  const placed = onMap(topology);
  topology.places ??= placed ?? layOut(topology.nodes.length, topology.spans);
  const [xs, ys] = [0, 1].map((side) => extent(topology.places.map((place) => place[side])));
  const inLine = ys[0] === ys[1];
  const labelAt = (share) =>
    smallWithExponent(Number((10 ** (low + share * (high - low))).toPrecision(2)));
  const option = (width, height) => {
    const keyWidth = logs.length ? Math.max(70, textWidth(measure) + 8) : 0;
    const { pixelOf, ...axes } = trueToScale(xs, ys, width - keyWidth, height);
    const labels = nodeLabels(topology.nodes, topology.places.map(pixelOf), width - keyWidth);
    return {
      ...axes,
      graphic: logs.length ? [colourKey(measure, labelAt, height)] : [],
      series: [graphSeries(topology, links, labels)],
    };
  };
  const counts = distinct(calls.flat(), ({ row }) => row).length;
  return {
    ...figure,
    title: coloured ? view.titled(`Links by ${measure}`) : figure.title,
    caption: [
      ...(coloured
        ? [
            `Each link shows the ${reading} among those whose first route crosses it.`,
            !reading.includes("one-hop") && "That call may be lost on another link.",
            counts < topology.routes.length &&
              `Only ${whole(counts)} of ${counted(topology.routes.length, "call")} are counted.`,
            picked.includes(undefined) && "A grey link has no such call with an estimate.",
            calls.flat().some(({ row }) => !isOk(row)) &&
              "A dashed link carries a call that is not ok.",
          ]
        : ["Links are coloured once there are rows for single calls or demands; see the key rows."]),
      topology.spans.some((span) => span.resources.includes(failed)) &&
        "The dotted link has failed; routes are those of the sweep's first point.",
      topology.spans.some((span) => span.resources.length > 1) && "Parallel links are drawn as one.",
      placed ? "Nodes stand at the scenario's coordinates." : "Positions are not geographic.",
    ],
    option,
    wide: figure.wide || inLine,
    height: inLine ? 260 : Math.min(640, Math.max(380, 240 + 8 * topology.nodes.length)),
  };
}

/** Hidden axes with one scale for both, so that a map keeps its shape. */
function trueToScale(xs, ys, width, height) {
  const grid = { left: 24, top: 26, width: width - 48, height: height - 40 };
  const room = [grid.width, grid.height];
  const perPixel = Math.max((xs[1] - xs[0]) / room[0], (ys[1] - ys[0]) / room[1]) || 1;
  const [xAxis, yAxis] = [xs, ys].map(([low, high], side) => {
    const [middle, half] = [(low + high) / 2, (perPixel * room[side]) / 2];
    return { show: false, min: middle - half, max: middle + half };
  });
  const pixelOf = ([x, y]) => [
    grid.left + (x - xAxis.min) / perPixel,
    grid.top + (yAxis.max - y) / perPixel,
  ];
  return { grid, xAxis, yAxis, pixelOf };
}

/** Each name above its node and within the picture; hidden if it would lie on an earlier one. */
function nodeLabels(names, pixels, width) {
  const placed = [];
  return names.map((name, i) => {
    if (names.length > MOST_LABELLED_NODES) return { show: false };
    const [x, y] = pixels[i];
    const half = textWidth(shortened(name, 20)) / 2 + 2;
    const centre = Math.max(half, Math.min(width - half, x));
    const show = placed.every(
      (other) =>
        Math.abs(other.centre - centre) > other.half + half || Math.abs(other.y - y) > NAME_HEIGHT,
    );
    if (show) placed.push({ centre, half, y });
    return { show, offset: [centre - x, 0] };
  });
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

function graphSeries({ nodes, places }, links, labels) {
  const labelled = nodes.length <= MOST_LABELLED_NODES;
  return {
    type: "graph",
    coordinateSystem: "cartesian2d",
    symbolSize: labelled ? 10 : 4,
    itemStyle: { color: "#fff", borderColor: INK, borderWidth: labelled ? 1.5 : 1 },
    label: {
      position: "top",
      distance: 5,
      color: INK,
      fontSize: 11,
      textBorderColor: "#fff",
      textBorderWidth: 3,
      formatter: ({ dataIndex }) => shortened(nodes[dataIndex], 20),
    },
    data: nodes.map((name, i) => ({ value: places[i], label: labels[i], tip: () => [name] })),
    links,
  };
}
