import { InputError } from '@sweepcover/graph-metric';
import { counted, formatLength } from '../../units.js';
import type { InputFile } from '../options.js';
import { listOf, type Reading } from '../reading.js';
import { spanOf } from '../scatter.js';
import { type Found, placeSites, type Sites } from '../sites.js';
import { agreeOnDegrees, type Drawing, measure } from './drawing.js';
import { drawRoads } from './road-files.js';
import { FAR_METRES } from './roads.js';
import { cutRoads, RoadIndex, type Snap } from './snap.js';

/** On a plane, a point is far from the roads beyond this share of their extent. */
const FAR_SHARE = 0.05;

function reportFar(
  snaps: readonly Snap[],
  ids: readonly string[],
  far: number,
  unit: Found['unit'],
  reading: Reading,
): void {
  const strays = snaps
    .map(({ distance }, i) => ({ distance, id: ids[i] }))
    .filter(({ distance }) => distance > far);
  if (strays.length === 0) return;
  strays.sort((a, b) => b.distance - a.distance);
  const found = `${counted(strays.length, 'point')} more than ${formatLength(far, unit)} from any road`;
  const worst = `${listOf(
    strays.map(({ id }) => id),
    5,
  )} (up to ${formatLength(strays[0].distance, unit)})`;
  reading.warn(`${found}: ${worst}; a point is visited at the nearest place on a road`);
}

/** Refuses points that are all far from the roads, if the first of them is on the roads once its axes are swapped. */
function checkAxes({ x, y, attributes: { columns } }: Sites, snaps: readonly Snap[], index: RoadIndex): void {
  const far = 100 * FAR_METRES;
  if (
    Math.abs(x[0]) > 90 ||
    snaps.some(({ distance }) => distance < far) ||
    index.nearest(y[0], x[0]).distance > far / 10
  )
    return;
  const [lat, lon] = [columns.lon ?? columns.x ?? '1', columns.lat ?? columns.y ?? '2'].map((name) =>
    JSON.stringify(name),
  );
  const message = `the points are far from the roads, and on them if latitude and longitude are swapped; give --lat ${lat} --lon ${lon}`;
  throw new InputError(message, { option: 'lat' });
}

/** The vertex of each point: its own node if it is one, and else a new one at the nearest place on a road. */
export function attach(
  sites: Sites,
  { roads, nodes }: Drawing,
  geographic: boolean,
  reading: Reading,
): number[] {
  const { x, y, attributes } = sites;
  if (roads.segments.length === 0)
    throw new InputError('the network has no road between two places', { option: 'network' });
  const index = new RoadIndex(roads, geographic);
  const snaps = attributes.ids.map((id, point): Snap => {
    if (point % 64 === 63) reading.clock.throwIfExpired();
    const node = nodes?.get(id) ?? -1;
    if (roads.x[node] !== x[point] || roads.y[node] !== y[point]) return index.nearest(x[point], y[point]);
    return { segment: { from: node, to: node, length: 0 }, fraction: 0, distance: 0 };
  });
  if (geographic) checkAxes(sites, snaps, index);
  const far = geographic ? FAR_METRES : FAR_SHARE * Math.hypot(spanOf(roads.x), spanOf(roads.y));
  reportFar(snaps, attributes.ids, far, geographic ? 'metres' : 'own', reading);
  return cutRoads(roads, snaps, geographic);
}

/** Roads that are measured, and the sites in their coordinates. */
export interface LaidRoads {
  readonly drawing: Drawing;
  readonly sites: Sites;
  readonly geographic: boolean;
}

export async function layRoads(
  given: Sites,
  network: readonly InputFile[],
  reading: Reading,
): Promise<LaidRoads> {
  const { drawing, sites } = await drawRoads(network, given, reading);
  const geographic = agreeOnDegrees(sites, drawing);
  measure(drawing, geographic, reading);
  return { drawing, sites, geographic };
}

/** The sites, which lie at these vertices, with the shortest ways along the roads between them. */
export function alongRoads(
  { drawing, sites, geographic }: LaidRoads,
  points: readonly number[],
  reading: Reading,
): Found {
  const placed = placeSites(sites, geographic, reading);
  const { lengths, roads } = drawing;
  return {
    ...placed,
    ...roads.travel(points, reading),
    unit: drawing.inMetres || lengths?.inMetres ? 'metres' : placed.unit,
    columns: { ...placed.columns, ...(lengths && { length: lengths.header }) },
  };
}

export async function onRoads(given: Sites, network: readonly InputFile[], reading: Reading): Promise<Found> {
  const laid = await layRoads(given, network, reading);
  const points = attach(laid.sites, laid.drawing, laid.geographic, reading);
  await reading.clock.breathe();
  return alongRoads(laid, points, reading);
}
