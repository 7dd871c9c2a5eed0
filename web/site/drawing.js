// Drawings as values. Each change gives a new one, so that the old one can come back.

export const [WIDTH, HEIGHT] = [600, 440];
const MARGIN = 44;
/** A small graph is not stretched beyond this. */
const MOST_SPACING = 190;

/** @param {Point} a @param {Point} b */
export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** @param {Point} point @returns {Point} */
export const inside = ([x, y]) => [Math.min(Math.max(x, 20), WIDTH - 20), Math.min(Math.max(y, 20), HEIGHT - 20)];

/** The distance from a usual vertex to its nearest one. @param {Point[]} points */
export function spacing(points) {
  const gaps = points.map((point, v) => Math.min(...points.map((other, w) => (v === w ? Infinity : distance(point, other)))));
  return gaps.sort((a, b) => a - b)[gaps.length >> 1] ?? Infinity;
}

/** @param {Point[]} points @returns {Point[]} the same shape, in the middle of the sheet */
export function fitted(points) {
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => [Math.min, Math.max].map((end) => end(...points.map((point) => point[axis]))));
  const scales = [(WIDTH - 2 * MARGIN) / (right - left), (HEIGHT - 2 * MARGIN) / (bottom - top), MOST_SPACING / spacing(points)];
  const scale = right > left || bottom > top ? Math.min(...scales) : 0;
  return points.map(([x, y]) => [WIDTH / 2 + scale * (x - (left + right) / 2), HEIGHT / 2 + scale * (y - (top + bottom) / 2)]);
}

/** @param {string[]} names */
export const areNumbers = (names) => names.every((name, v) => name === String(v));

/** @param {Drawing} drawing @returns {Point} a place on the sheet that is far from all vertices */
export function freePlace({ points }) {
  const STEP = 64;
  /** @type {Point} */
  let best = [WIDTH / 2, HEIGHT / 2];
  /** @param {Point} place */
  const room = (place) => Math.min(2 * STEP, ...points.map((point) => distance(point, place))) - distance(place, [WIDTH / 2, HEIGHT / 2]) / 10;
  for (let x = MARGIN; x <= WIDTH - MARGIN; x += STEP) {
    for (let y = MARGIN; y <= HEIGHT - MARGIN; y += STEP) if (room([x, y]) > room(best)) best = [x, y];
  }
  return best;
}

/** @param {Drawing} drawing @param {Point} point @returns {Drawing} */
export function withVertex({ names, edges, points }, point) {
  let number = names.length;
  while (names.includes(String(number))) number++;
  return { names: [...names, String(number)], edges, points: [...points, point] };
}

/** Vertices that are named by their positions keep that. @param {Drawing} drawing @param {number} gone @returns {Drawing} */
export function withoutVertex({ names, edges, points }, gone) {
  /** @param {number} v */
  const moved = (v) => (v > gone ? v - 1 : v);
  return {
    names: areNumbers(names) ? names.slice(0, -1) : names.filter((_, v) => v !== gone),
    edges: edges.filter((edge) => !edge.includes(gone)).map(([u, v]) => [moved(u), moved(v)]),
    points: points.filter((_, v) => v !== gone),
  };
}

/** Adds an edge, or takes it away. @param {Drawing} drawing @param {Edge} edge @param {boolean} directed @returns {Drawing} */
export function withEdgeToggled(drawing, [u, v], directed) {
  const others = drawing.edges.filter(([a, b]) => !(a === u && b === v) && !(!directed && a === v && b === u));
  return { ...drawing, edges: others.length < drawing.edges.length ? others : [...others, [u, v]] };
}

/** @param {Drawing} drawing @param {boolean} directed @returns {Source} a file that the library reads as this drawing */
export function sourceOf({ names, edges, points }, directed) {
  const arcs = directed ? "directed" : undefined;
  if (!names.length) return { name: "g6:?", arcs, points };
  const links = edges.map(([u, v]) => ({ source: names[u], target: names[v] }));
  const text = JSON.stringify({ directed, nodes: names.map((id) => ({ id })), links });
  return { name: "./graph.json", file: new TextEncoder().encode(text), arcs, points, isDrawn: true };
}
