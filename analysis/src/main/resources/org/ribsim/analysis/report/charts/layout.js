// Places a graph's nodes so that distances on the page follow hop counts. ECharts's force layout
// starts at random and leaves meshes tangled. This is stress minimisation by stochastic gradient
// descent (Zheng, Pawar and Goodman, 2018), with a fixed seed.

const LAYOUT_PASSES = 30;
const MAP_REACH = 10;

/** [x, y] for each node, with the longest extent lying along x. A tandem is a straight line. */
function layOut(count, spans) {
  const hops = hopCounts(count, spans);
  const farthest = hops.reduce((most, hop) => Math.max(most, hop), 1);
  if (spans.length === count - 1 && farthest === count - 1) {
    const end = Math.floor(hops.indexOf(farthest) / count);
    const along = hops.subarray(end * count, (end + 1) * count);
    if (new Set(along).size === count) return Array.from(along, (hop) => [hop, 0]);
  }
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const xs = Float64Array.from({ length: count }, random);
  const ys = Float64Array.from({ length: count }, random);
  const pairs = [];
  for (let a = 0; a < count; a++) for (let b = 0; b < a; b++) pairs.push(a * count + b);
  const firstStep = farthest ** 2;
  for (let pass = 0; pass < LAYOUT_PASSES; pass++) {
    const step = firstStep * (0.02 / firstStep) ** (pass / (LAYOUT_PASSES - 1));
    for (let left = pairs.length; left > 0; left--) {
      const pick = Math.floor(random() * left);
      const pair = pairs[pick];
      pairs[pick] = pairs[left - 1];
      pairs[left - 1] = pair;
      const a = Math.floor(pair / count);
      const b = pair % count;
      const dx = xs[a] - xs[b];
      const dy = ys[a] - ys[b];
      const length = Math.sqrt(dx * dx + dy * dy) || 1e-9;
      const pull = (Math.min(1, step / hops[pair] ** 2) * (length - hops[pair])) / (2 * length);
      xs[a] -= pull * dx;
      ys[a] -= pull * dy;
      xs[b] += pull * dx;
      ys[b] += pull * dy;
    }
  }
  return levelled(xs, ys);
}

/** Between all pairs, by breadth-first search. Parts that no path joins are set a little apart. */
function hopCounts(count, spans) {
  const neighbours = Array.from({ length: count }, () => []);
  for (const { from, to } of spans) {
    neighbours[from].push(to);
    neighbours[to].push(from);
  }
  const hops = new Int32Array(count * count).fill(-1);
  for (let source = 0; source < count; source++) {
    const row = hops.subarray(source * count, (source + 1) * count);
    row[source] = 0;
    const queue = [source];
    for (const node of queue) {
      for (const next of neighbours[node]) {
        if (row[next] < 0) {
          row[next] = row[node] + 1;
          queue.push(next);
        }
      }
    }
  }
  const apart = hops.reduce((most, hop) => Math.max(most, hop), 0) + 1;
  return hops.map((hop) => (hop < 0 ? apart : hop));
}

/** Centres the points, turns their principal axis level, and puts the first on the left. */
function levelled(xs, ys) {
  const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
  const [cx, cy] = [mean(xs), mean(ys)];
  const points = Array.from(xs, (x, i) => [x - cx, ys[i] - cy]);
  const angle =
    Math.atan2(
      mean(points.map(([x, y]) => 2 * x * y)),
      mean(points.map(([x, y]) => x * x - y * y)),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const turned = points.map(([x, y]) => [x * cos + y * sin, y * cos - x * sin]);
  return turned[0][0] > 0 ? turned.map(([x, y]) => [-x, y]) : turned;
}

/**
 * The scenario's own coordinates, centred and scaled like a layout; null unless most nodes have
 * them. A node without any goes to the mean of its neighbours.
 */
function onMap({ coordinates, spans }) {
  const known = coordinates.filter((place) => place.length);
  if (2 * known.length <= coordinates.length) return null;
  const centre = (places) =>
    [0, 1].map((side) => places.reduce((sum, place) => sum + place[side], 0) / places.length);
  const [cx, cy] = centre(known);
  // Away from the equator, a degree of longitude is shorter than one of latitude.
  const inDegrees = known.every(([x, y]) => Math.abs(x) <= 180 && Math.abs(y) <= 85);
  const squeeze = inDegrees ? Math.cos((cy * Math.PI) / 180) : 1;
  const reach = known.reduce((most, [x, y]) => Math.max(most, Math.hypot(x - cx, y - cy)), 0);
  if (reach === 0) return null;
  const neighbours = coordinates.map(() => []);
  for (const { from, to } of spans) {
    if (coordinates[to].length) neighbours[from].push(coordinates[to]);
    if (coordinates[from].length) neighbours[to].push(coordinates[from]);
  }
  return coordinates
    .map((place, i) => (place.length ? place : centre(neighbours[i].length ? neighbours[i] : known)))
    .map(([x, y]) => [(MAP_REACH * squeeze * (x - cx)) / reach, (MAP_REACH * (y - cy)) / reach]);
}
