import { Chart, type Point, rounded } from './chart/chart.js';
import { discAround } from './chart/disc.js';
import { Edges } from './chart/edges.js';
import { joined } from './chart/offset.js';
import { areaOf, type Ring, regionOf } from './chart/region.js';
import { checkFlag, checkZone } from './checks.js';
import type { Corner, Polygon, Zone } from './shapes.js';

/** Polygons that are this many steps of the grid apart, or so, touch. */
const SEAM = 16;

/**
 * The polygons of a zone as a fence needs them: apart from each other, with rings that do not cross themselves or
 * repeat a corner. Outer rings run anticlockwise. A circle has none.
 */
export function outlineOf(zone: Zone, geographic = false): Polygon[] {
  checkZone('zone', zone, checkFlag('geographic', geographic));
  if (zone.circle) return [];
  const turns = (x: number): number => (geographic ? 360 * Math.round(x / 360) : 0);
  const given = zone.polygons.flat(2);
  // Edges are straight in longitude and latitude, so these serve as a plane once they no longer jump.
  const unwrap = ([x, y]: Corner): Corner => [x - turns(x - given[0][0]), y];
  const { centre, radius } = discAround(given.map(unwrap), false);
  const chart = new Chart({ centre, radius: 2 * radius || 1 }, false);
  const polygons = zone.polygons.map((rings) => rings.map((ring) => ring.map(unwrap)));
  const union = regionOf(polygons, chart);
  const region = polygons.length > 1 ? joined(union, chart, SEAM * chart.unit) : union;

  const squareOf = ({ x, y }: Point, at = 4): string =>
    `${Math.floor(x / SEAM) + (at % 3) - 1} ${Math.floor(y / SEAM) + Math.floor(at / 3) - 1}`;
  const originals = new Map(given.map((corner) => [squareOf(rounded(chart.point(unwrap(corner)))), corner]));
  const cornerOf = (point: Point): Corner => {
    const nearby = Array.from({ length: 9 }, (_, at) => originals.get(squareOf(point, at)));
    const [x, y] = nearby.find(Boolean) ?? chart.corner(point);
    return [Math.abs(x) > 180 ? x - turns(x) : x, y];
  };
  const restore = (ring: Ring): Corner[] =>
    ring.map(cornerOf).filter((corner, at, all) => String(corner) !== String(all.at(at - 1)));

  const outers = region
    .filter((ring) => areaOf(ring) > 0)
    .sort((a, b) => areaOf(a) - areaOf(b))
    .map((ring) => ({ edges: new Edges([ring]), rings: [restore(ring)] }));
  for (const hole of region.filter((ring) => areaOf(ring) < 0)) {
    const onEdge = { x: (hole[0].x + hole[1].x) / 2, y: (hole[0].y + hole[1].y) / 2 };
    outers.find(({ edges }) => edges.holds(onEdge))?.rings.push(restore(hole));
  }
  return outers.map(({ rings }) => rings).reverse();
}
