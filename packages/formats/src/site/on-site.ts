// The points of a file among zones, on a floor, or made from its areas and lines.
import { InputError } from '@sweepcover/graph-metric';
import {
  type Corner,
  type Floor,
  modelSite,
  outlineOf,
  type SiteModel,
  type Stranded,
} from '@sweepcover/site';
import type { Layout, Places } from '../places.js';
import { checkLimit } from '../read/limits.js';
import { alongRoads, attach, type LaidRoads, layRoads } from '../read/network/on-roads.js';
import { flagOf, quote, type Reading } from '../read/reading.js';
import { type Found, metricOf, pickRecords, placeSites, type Sites } from '../read/sites.js';
import { settleUnit } from '../settings.js';
import { lengthOption } from './asked.js';
import { closeRoads, cutOff } from './closed-roads.js';
import { SiteGauge } from './gauge/site-gauge.js';
import { leftOutOf, reportLeftOut, shapesOf } from './outcome.js';
import { withSpread } from './spaced.js';
import { readZones } from './zone-files.js';

/** Far more than an autopilot stores. */
const MOST_FENCE_CORNERS = 2000;

/** The points that stay, with their distances, unless there are none. */
interface Travel {
  readonly kept: readonly number[];
  readonly stranded: readonly Stranded[];
  readonly found?: Found;
}

const cornersOf = ({ x, y }: { x: ArrayLike<number>; y: ArrayLike<number> }): Corner[] =>
  Array.from(x, (across, at) => [across, y[at]]);

function acrossGround(sites: Sites, model: SiteModel, geographic: boolean, reading: Reading): Travel {
  const corners = cornersOf(sites);
  const connection = corners.length > 0 ? model.connect(corners) : undefined;
  if (!connection) return { kept: [], stranded: corners.map((_, point) => ({ point })) };
  const { kept, stranded, metric, x, y } = connection;
  const placed = placeSites(pickRecords(sites, kept), geographic, reading);
  return { kept, stranded, found: { ...placed, metric, roads: { x, y, segments: new Int32Array() } } };
}

function inTheOpen(sites: Sites, geographic: boolean, reading: Reading): Travel {
  const placed = placeSites(sites, geographic, reading);
  const found = { ...placed, metric: metricOf(placed.layout as Layout) };
  return { kept: Array.from(sites.x.keys()), stranded: [], found };
}

function onOpenRoads(sites: Sites, laid: LaidRoads, model: SiteModel, reading: Reading): Travel {
  const { drawing, geographic } = laid;
  const closed = model.zones.length > 0 ? closeRoads(drawing.roads, model, geographic, reading) : [];
  const isOpen = cornersOf(sites).map((corner) => model.isOpen(corner));
  const open = [...isOpen.keys()].filter((point) => isOpen[point]);
  const enclosed = isOpen.flatMap((inOpen, point) => (inOpen ? [] : { point }));
  if (open.length === 0) return { kept: [], stranded: enclosed };
  checkLimit('points on a network', open.length);
  if (closed.length > 0 && drawing.roads.segments.length === 0)
    throw new InputError('the zones close every road', { option: 'network' });
  const vertices = attach(pickRecords(sites, open), drawing, geographic, reading);
  const walled = cutOff(drawing.roads, closed, vertices);
  const lost = new Set(walled.map(({ point }) => point));
  const stays = (_: number, at: number): boolean => !lost.has(at);
  const kept = open.filter(stays);
  return {
    kept,
    stranded: [...enclosed, ...walled.map(({ point, wall }) => ({ point: open[point], wall }))],
    found: alongRoads({ ...laid, sites: pickRecords(sites, kept) }, vertices.filter(stays), reading),
  };
}

function spreadOf(sites: Sites, model: SiteModel): Map<number, Corner[]> {
  const records = (sites.shapes ?? []).flatMap((shape, record) => (shape ? record : []));
  try {
    return new Map(model.spread().map((corners, figure) => [records[figure], corners]));
  } catch (error) {
    const shape = error instanceof InputError && sites.shapes?.[records[(error.location.row ?? 0) - 1]];
    throw shape ? new InputError(`${quote(shape.label)}: ${error.message}`, { row: shape.number }) : error;
  }
}

/** A length such as `20m` says that a file with no unit of its own is in metres. */
function unitOf(found: Found, reading: Reading): Places['unit'] {
  let places: Places = { ...found, warnings: [] };
  for (const option of ['spacing', 'clearance'] as const) {
    const text = reading.options[option];
    if (typeof text !== 'string') continue;
    const settled = settleUnit(places, text, flagOf(option));
    places = settled.places;
    for (const line of settled.warnings) reading.warn(line);
  }
  return places.unit;
}

function checkFloorPoints({ attributes: { columns }, format }: Sites): void {
  if (columns.lat === undefined && !/^(KML|GPX)$/.test(format)) return;
  throw new InputError(
    'a floor map needs points with x and y in its own metres, but these have latitude and longitude',
    {
      option: 'network',
    },
  );
}

export async function onSite(read: Sites, floor: Floor | undefined, reading: Reading): Promise<Found> {
  const { options, clock } = reading;
  if (floor) checkFloorPoints(read);
  const laid = !floor && options.network?.length ? await layRoads(read, options.network, reading) : undefined;
  const given = laid?.sites ?? read;
  const geographic = laid?.geographic ?? given.system.endsWith('degrees');
  const { zones, rallyPoints, files } = await readZones(
    { geographic, projection: given.projection },
    reading,
  );
  const [clearance = 0, spacing] = [lengthOption(options, 'clearance'), lengthOption(options, 'spacing')];
  const figures = given.shapes?.flatMap((shape) => shape ?? []) ?? [];
  const points = cornersOf(given).concat(laid && zones.length > 0 ? cornersOf(laid.drawing.roads) : []);
  const model = modelSite({
    geographic,
    zones,
    floor,
    clearance,
    points,
    figures,
    spacing,
    ...clock.share(1),
  });

  const near = new Set(model.zones.map((zone) => JSON.stringify(zone)));
  for (const { name = 'the map', zones: own } of files) {
    if (own.length > 0 && !own.some((zone) => near.has(JSON.stringify(zone))))
      reading.warn(
        `${name}: no zone of it is near the points; are they in the same coordinates, longitude first?`,
      );
  }
  if (clearance > 0 && zones.length === 0 && !floor)
    reading.warn('--clearance does nothing without zones or a floor map');
  if (spacing !== undefined && figures.length === 0)
    reading.warn('--spacing does nothing, as the file has no areas or lines');

  const spaced = withSpread(given, spreadOf(given, model));
  await clock.breathe();
  const { kept, stranded, found } = laid
    ? onOpenRoads(spaced.sites, laid, model, reading)
    : floor || model.zones.length > 0
      ? acrossGround(spaced.sites, model, geographic, reading)
      : inTheOpen(spaced.sites, geographic, reading);
  const unit = floor || geographic ? 'metres' : found ? unitOf(found, reading) : 'own';
  let gauge: SiteGauge | undefined;
  const leftOut = leftOutOf(given, spaced, stranded, () => {
    gauge ??= new SiteGauge({ zones: model.zones, floor, clearance }, geographic, unit);
    return gauge;
  });
  const required = [given, spaced.sites].flatMap(({ attributes }) => attributes.required ?? []);
  reportLeftOut(leftOut, required, kept.length, reading);
  const shapes = shapesOf(given, spaced, kept);
  const fenced = geographic && zones.flatMap(({ polygons }) => polygons.flat(2)).length <= MOST_FENCE_CORNERS;
  const site = {
    zones,
    ...(fenced && { outlines: zones.map((zone) => outlineOf(zone, true)) }),
    rallyPoints,
    clearance,
    ...(floor && { floor }),
    ...(spacing && { spacing }),
    shapes,
    leftOut,
  };
  return { ...(found as Found), unit, site };
}
