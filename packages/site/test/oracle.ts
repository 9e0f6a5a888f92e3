// Plain, slow geometry that shares nothing with the package.

export const edgesOf = (ring) => ring.map((to, at) => [ring.at(at - 1), to]);
const cross = (o, a, b) => (a[0] - o[0]) * (b[1] - o[1]) - (a[1] - o[1]) * (b[0] - o[0]);
export const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const between = (a, b, t) => [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])];

export function toEdge(point, [a, b]) {
  const t = ((point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1])) / apart(a, b) ** 2;
  return apart(point, between(a, b, Math.max(0, Math.min(1, t || 0))));
}

/** By the angle that the ring sweeps, as seen from the point. */
function inRing(point, ring) {
  let swept = 0;
  for (const [a, b] of edgesOf(ring)) {
    const dot = (a[0] - point[0]) * (b[0] - point[0]) + (a[1] - point[1]) * (b[1] - point[1]);
    swept += Math.atan2(cross(point, a, b), dot);
  }
  return Math.abs(swept) > 1;
}

export const inPolygons = (point, polygons) =>
  polygons.some(([outer, ...holes]) => inRing(point, outer) && !holes.some((hole) => inRing(point, hole)));

export const isClosed = (point, zones) =>
  zones.some(({ polygons, inclusion }) => inPolygons(point, polygons) !== inclusion);

export const allEdges = (zones) => zones.flatMap(({ polygons }) => polygons.flat().flatMap(edgesOf));

/** The fractions of a line at which it meets the lines of the edges. */
function cutsOf(a, b, edges) {
  const cuts = edges.map(([c, d]) => cross(c, d, a) / (cross(c, d, a) - cross(c, d, b)));
  return [0, ...cuts.filter((t) => t > 0 && t < 1).sort((s, t) => s - t), 1];
}

/**
 * Whether a line has closed ground on both sides, `slack` away. One that hugs an edge has it on one side only,
 * unless it slips through where a ring crosses itself.
 */
export function enters(a, b, zones, slack = 0) {
  const cuts = cutsOf(a, b, allEdges(zones));
  const length = apart(a, b);
  const middles = cuts
    .slice(1)
    .flatMap((end, at) =>
      (end - cuts[at]) * length > 1e-9 + slack ? [between(a, b, (cuts[at] + end) / 2)] : [],
    );
  return [slack / length, -slack / length].every((side) =>
    middles.some(([x, y]) => isClosed([x + side * (b[1] - a[1]), y - side * (b[0] - a[0])], zones)),
  );
}

export function gap([a, b], [c, d]) {
  if (cross(a, b, c) * cross(a, b, d) < 0 && cross(c, d, a) * cross(c, d, b) < 0) return 0;
  return Math.min(toEdge(a, [c, d]), toEdge(b, [c, d]), toEdge(c, [a, b]), toEdge(d, [a, b]));
}

/** All shortest ways among nodes, by Floyd and Warshall over every pair that `joins` accepts. */
export function shortestAmong(nodes, joins, length = apart) {
  const table = nodes.map((a, i) => nodes.map((b, j) => (j > i && joins(a, b) ? length(a, b) : Infinity)));
  for (const [i, row] of table.entries()) for (let j = 0; j <= i; j++) row[j] = i === j ? 0 : table[j][i];
  for (const [via, onward] of table.entries()) {
    for (const row of table)
      for (let j = 0; j < row.length; j++) row[j] = Math.min(row[j], row[via] + onward[j]);
  }
  return table;
}

const RADIUS = 6_371_008.8;
const RADIAN = Math.PI / 180;

export function haversine([x1, y1], [x2, y2]) {
  const half = (degrees) => Math.sin((degrees * RADIAN) / 2) ** 2;
  const h = half(y2 - y1) + Math.cos(y1 * RADIAN) * Math.cos(y2 * RADIAN) * half(x2 - x1);
  return 2 * RADIUS * Math.asin(Math.sqrt(h));
}

/** Metres east and north of a place, as longitude and latitude, and back. */
export function around([longitude, latitude]) {
  const [east, north] = [RADIUS * RADIAN * Math.cos(latitude * RADIAN), RADIUS * RADIAN];
  const wrap = (x) => x - 360 * Math.round(x / 360);
  return {
    toGlobe: ([x, y]) => [wrap(longitude + x / east), latitude + y / north],
    toPlane: ([x, y]) => [wrap(x - longitude) * east, (y - latitude) * north],
  };
}
