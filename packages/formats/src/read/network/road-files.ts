// From the files of a network to its drawing.
import { InputError } from '@sweepcover/graph-metric';
import { type Content, openFile } from '../content.js';
import { chooseBeside, type Frame, insistsOnPlane } from '../crs/choose.js';
import { toDegrees } from '../crs/projection.js';
import { convertSites } from '../gather.js';
import { layersOf, tableIn, wktColumn } from '../map/open-layers.js';
import type { InputFile } from '../options.js';
import { inFile, isFirstEdition, quote, type Reading, readingBeside } from '../reading.js';
import { fitsDegrees } from '../scatter.js';
import type { Sites } from '../sites.js';
import type { Table } from '../table/table.js';
import type { Drawing } from './drawing.js';
import { drawEdgeList, endsAreNodes, isEdgeList, readNodes } from './edge-list.js';
import { type Config, isConfig, readConfig } from './gmns.js';
import { LineDrawer } from './lines.js';
import { drawRouteGraph, isRouteGraph } from './route-graph.js';

interface RoadFile {
  readonly file: InputFile;
  readonly content: Content;
  readonly table?: Table;
  /** Runs a step whose errors and warnings are about this file. */
  read<T>(step: (reading: Reading) => T | Promise<T>): Promise<T>;
}

async function openRoadFile(file: InputFile, outer: Reading): Promise<RoadFile> {
  const name = file?.name ?? 'the network';
  const own = readingBeside(name, outer);
  const reading = { ...own, options: { ...own.options, networkLayer: outer.options.networkLayer } };
  const read: RoadFile['read'] = (step) => inFile(name, () => step(reading));
  const content = await read(() => openFile(file, reading));
  return { file, content, read, table: await read(() => tableIn(content, reading)) };
}

async function drawMaps(files: readonly RoadFile[], frame: Frame): Promise<Drawing> {
  const drawer = new LineDrawer(frame);
  for (const { content, read } of files) {
    const graph = await read(async (reading) => {
      const [layer] = await layersOf(content, 'lines', reading);
      if (isFirstEdition(reading) || !isRouteGraph(layer)) return void (await drawer.add(layer, reading));
      if (files.length > 1)
        throw new InputError('a route graph must be the only --network', { option: 'network' });
      return drawRouteGraph(layer);
    });
    if (graph) return graph;
  }
  return drawer.drawing;
}

/** The one that is among the files, or else the one beside the edge list. */
async function configOf(given: RoadFile | undefined, edges: RoadFile, reading: Reading): Promise<Config> {
  const bytes = given || isFirstEdition(reading) ? undefined : await edges.file.beside?.('config.csv');
  // A file of that name that cannot be read belongs to something else.
  const file = bytes
    ? await openRoadFile({ name: 'config.csv', bytes }, reading).catch(() => undefined)
    : given;
  const table = file?.table;
  return table && isConfig(table) ? file.read(() => readConfig(table)) : {};
}

async function drawTables(
  files: readonly RoadFile[],
  sites: Sites,
  frame: Frame,
  reading: Reading,
): Promise<Drawing> {
  const given = files.find(({ table }) => table && !isEdgeList(table) && isConfig(table));
  const [edges, ...moreEdges] = files.filter(({ table }) => table && isEdgeList(table));
  const [nodes, ...moreNodes] = files.filter((file) => file !== edges && file !== given);
  if (!edges || moreEdges.length + moreNodes.length > 0 || (nodes && !nodes.table)) {
    const expected =
      'maps with lines, or one edge list with the columns from and to and one table of its nodes';
    throw new InputError(`--network takes ${expected}`, { option: 'network' });
  }
  const config = await configOf(given, edges, reading);
  const positions = await nodes?.read((own) => readNodes(nodes.table as Table, own));
  return edges.read(async (own) => {
    const drawing = drawEdgeList(edges.table as Table, positions, sites, config, own);
    // Nodes that are the points have been converted with them.
    if (sites.projection && !positions && fitsDegrees(drawing.roads))
      return { ...drawing, system: 'degrees' };
    const [crs] = [nodes, edges].flatMap((file) => (file?.content.kind === 'grid' && file.content.crs) || []);
    const choice = await chooseBeside(config.crs ?? crs, drawing.roads, frame, own);
    if (typeof choice !== 'object') return drawing;
    toDegrees(choice, drawing.roads, own);
    return { ...drawing, system: 'degrees', projection: choice.convert && choice };
  });
}

/** Whether a table with well-known text is a map, whose lines join where they touch, and not an edge list. */
function holdsLines(table: Table, reading: Reading): boolean {
  const geometry = wktColumn(table);
  if (!isEdgeList(table)) return true;
  if (isFirstEdition(reading) || endsAreNodes(table, geometry)) return false;
  reading.warn(
    'in the roads, from and to do not name the places where lines end, so lines join where they touch',
  );
  return true;
}

/** Points with a bare x and y, too large for degrees, are in the system that their roads declare. */
function adoptSystem(sites: Sites, { projection }: Drawing, reading: Reading): Sites {
  if (!projection || sites.system.endsWith('degrees') || fitsDegrees(sites)) return sites;
  reading.warn(
    `x and y were taken to be in ${quote(projection.name)}, as the roads are; if they are not, give --crs`,
  );
  return convertSites(sites, projection, reading);
}

/** The roads, and the sites in the same coordinates if the roads have a system and they have none. */
export async function drawRoads(
  network: readonly InputFile[],
  sites: Sites,
  reading: Reading,
): Promise<{ drawing: Drawing; sites: Sites }> {
  const files: RoadFile[] = [];
  for (const file of network) files.push(await openRoadFile(file, reading));
  const geographic = insistsOnPlane(reading) ? false : sites.system.endsWith('degrees') || undefined;
  const frame = { geographic, projection: sites.projection };
  const areMaps =
    files.every(({ table }) => !table || wktColumn(table) >= 0) &&
    files.every(({ table }) => !table || holdsLines(table, reading));
  const drawing = await (areMaps ? drawMaps(files, frame) : drawTables(files, sites, frame, reading));
  if (drawing.projection) reading.record({ networkCrs: drawing.projection.name });
  return { drawing, sites: adoptSystem(sites, drawing, reading) };
}
