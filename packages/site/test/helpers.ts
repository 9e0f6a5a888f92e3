import { wayBetween } from '@sweepcover/graph-metric';
import { modelSite } from '../src/index.js';

/** Corners from a flat list of numbers. */
export const ring = (...xy) => Array.from({ length: xy.length / 2 }, (_, at) => [xy[2 * at], xy[2 * at + 1]]);
export const box = (west, south, east, north) => ring(west, south, east, south, east, north, west, north);
export const avoid = (...rings) => ({ name: 'zone', inclusion: false, polygons: [rings] });
export const within = (...polygons) => ({ name: 'fence', inclusion: true, polygons });

export const mapZones = (zones, move) =>
  zones.map((zone) => ({
    ...zone,
    polygons: zone.polygons.map((rings) => rings.map((one) => one.map(move))),
  }));

export function connect(points, terrain) {
  const found = modelSite({ ...terrain, points }).connect(points);
  const legOf = (from, to) => {
    const corners = wayBetween(found.metric, from, to).map((vertex) => [found.x[vertex], found.y[vertex]]);
    return corners.slice(1).map((end, at) => [corners[at], end]);
  };
  return found && { ...found, legOf, length: found.kept.length > 1 ? found.metric.distance(0, 1) : Infinity };
}

export const pairsOf = (count) =>
  Array.from({ length: count }, (_, to) => Array.from({ length: to }, (_, from) => [from, to])).flat();

/** A ring of random corners about a place. Unless it is `simple` it mostly crosses itself. */
export function randomRing(random, [x, y], size, simple) {
  const turns = Array.from({ length: 3 + Math.floor(6 * random()) }, () => 2 * Math.PI * random());
  if (simple) turns.sort((a, b) => a - b);
  if (random() < 0.5) turns.reverse();
  const corners = turns.map((turn) => {
    const radius = size * (0.3 + 0.7 * random());
    return [x + radius * Math.cos(turn), y + radius * Math.sin(turn)];
  });
  return random() < 0.5 ? corners : [corners[0], ...corners, corners[0]];
}

/** Zones that overlap and cross themselves, some with a hole, and at times a boundary, in a square of side 100. */
export function randomZones(random, most = 5) {
  const zones = Array.from({ length: 1 + Math.floor(most * random()) }, () => {
    const [x, y] = [100 * random(), 100 * random()];
    if (random() < 0.8) return avoid(randomRing(random, [x, y], 35, random() < 0.6));
    return avoid(box(x - 20, y - 20, x + 20, y + 20), randomRing(random, [x, y], 18, true));
  });
  return random() < 0.3 ? [...zones, within([randomRing(random, [50, 50], 120, true)])] : zones;
}

export const randomPoints = (random, count) =>
  Array.from({ length: count }, () => [100 * random(), 100 * random()]);

/** A floor from rows of text, in which `#` is a wall. */
export const floorOf = (rows, resolution = 1, origin = [0, 0, 0]) => ({
  width: rows[0].length,
  height: rows.length,
  resolution,
  origin,
  cells: Uint8Array.from(rows.join(''), (cell) => '.#?'.indexOf(cell)),
});
