import { InputError } from '@sweepcover/graph-metric';
import { counted, formatLength } from '../../units.js';
import { type Content, openFile } from '../content.js';
import type { InputFile } from '../options.js';
import { inFile, listOf, type Reading } from '../reading.js';
import { type Found, placeSites, type Sites, spanOf } from '../sites.js';
import { tableOf } from '../table/header.js';
import type { Table } from '../table/table.js';
import { agreeOnDegrees, type Drawing, measure } from './drawing.js';
import { drawEdgeList, isEdgeList, readNodes } from './edge-list.js';
import { LineDrawer } from './lines.js';
import { FAR_METRES } from './roads.js';
import { cutRoads, RoadIndex, type Snap } from './snap.js';

/** On a plane, a point is far from the roads beyond this share of their extent. */
const FAR_SHARE = 0.05;

interface RoadFile {
  readonly content: Content;
  readonly table?: Table;
  /** Runs a step whose errors and warnings are about this file. */
  read<T>(step: (reading: Reading) => T): Promise<T>;
}

/** The options that pick columns and sheets are about the points, not the roads. */
async function openRoadFile(
  file: InputFile,
  { options: { decimal, encoding }, clock, warn }: Reading,
): Promise<RoadFile> {
  const name = file?.name ?? 'the network';
  const reading: Reading = {
    options: { decimal, encoding },
    clock,
    warn: (line) => warn(`${name}: ${line}`),
  };
  const read: RoadFile['read'] = (step) => inFile(name, () => step(reading));
  const content = await inFile(name, () => openFile(file, reading));
  return {
    content,
    read,
    table: content.kind === 'grid' ? await read(() => tableOf(content.grid, reading)) : undefined,
  };
}

async function drawRoads(files: readonly RoadFile[], sites: Sites): Promise<Drawing> {
  if (files.every(({ content }) => content.kind === 'json')) {
    const drawer = new LineDrawer();
    for (const { content, read } of files)
      await read((reading) => content.kind === 'json' && drawer.add(content.json, reading));
    return drawer.drawing;
  }
  const [edges, ...moreEdges] = files.filter(({ table }) => table && isEdgeList(table));
  const [nodes, ...moreNodes] = files.filter((file) => file !== edges);
  if (!edges || moreEdges.length + moreNodes.length > 0 || (nodes && !nodes.table)) {
    const expected =
      'GeoJSON lines, or one edge list with the columns from and to and one table of its nodes';
    throw new InputError(`--network takes ${expected}`, { option: 'network' });
  }
  const given = await nodes?.read((reading) => readNodes(nodes.table as Table, reading));
  return edges.read((reading) => drawEdgeList(edges.table as Table, given, sites, reading));
}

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
function attach(sites: Sites, { roads, nodes }: Drawing, geographic: boolean, reading: Reading): number[] {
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

/** The sites, with the shortest ways along the roads between them. */
export async function onRoads(sites: Sites, network: readonly InputFile[], reading: Reading): Promise<Found> {
  const files: RoadFile[] = [];
  for (const file of network) files.push(await openRoadFile(file, reading));
  const drawing = await drawRoads(files, sites);
  const geographic = agreeOnDegrees(sites, drawing);
  const placed = placeSites(sites, geographic, reading);
  measure(drawing, geographic, reading);
  const points = attach(sites, drawing, geographic, reading);
  await reading.clock.breathe();
  const { lengths, roads } = drawing;
  return {
    ...placed,
    ...roads.travel(points, reading),
    unit: lengths?.inMetres ? 'metres' : placed.unit,
    columns: { ...placed.columns, ...(lengths && { length: lengths.header }) },
  };
}
