import { InputError } from '@sweepcover/graph-metric';
import { parseLength } from '../../units.js';
import { type Corner, partsOf } from '../map/layer.js';
import { parseWkt } from '../map/wkt.js';
import { isFirstEdition, listOf, quote, type Reading, tick } from '../reading.js';
import { looksLikeTown } from '../scatter.js';
import type { Coordinates, Sites } from '../sites.js';
import { indexIds, orNaN } from '../table/attributes.js';
import { unitOf } from '../table/names.js';
import { Notation } from '../table/numbers.js';
import { findAxes, namesPositions, readPositions, systemOf } from '../table/positions.js';
import {
  type Column,
  cellError,
  findColumn,
  indicesWhere,
  shown,
  type Table,
  usualColumns,
} from '../table/table.js';
import type { Drawing, Line } from './drawing.js';
import type { Config } from './gmns.js';
import { DIRECTION_HINT, type Direction, Roads } from './roads.js';
import { directionOf, type Tags, tagKey, tagsOf, usesCodes } from './tags.js';
import { WayChooser } from './ways.js';

export interface Nodes extends Coordinates {
  readonly records: ReadonlyMap<string, number>;
}

export function isEdgeList(table: Table): boolean {
  return usualColumns(table, 'from').length > 0 && usualColumns(table, 'to').length > 0;
}

/**
 * Whether `from` and `to` name nodes, as far as the first shapes show: the edges of a node all end at it. A table of
 * streets often has the cross streets under those headers.
 */
export function endsAreNodes(table: Table, geometry: number): boolean {
  const shapes = table
    .sample(geometry)
    .map((cell) => partsOf(parseWkt(cell), 'LineString', 0).flat() as Corner[]);
  const places = new Map<string, Corner[]>();
  const repeats = { agreeing: 0, differing: 0 };
  for (const role of ['from', 'to'] as const) {
    table.sample(usualColumns(table, role)[0]).forEach((id, record) => {
      const ends = shapes[record].filter((_, at, { length }) => at === 0 || at === length - 1);
      const earlier = places.get(id);
      if (ends.length < 2) return;
      const slack = Math.hypot(ends[0][0] - ends[1][0], ends[0][1] - ends[1][1]) / 2;
      const meets = earlier?.some(([x, y]) =>
        ends.some((end) => Math.hypot(end[0] - x, end[1] - y) <= slack),
      );
      if (earlier) repeats[meets ? 'agreeing' : 'differing']++;
      else places.set(id, ends);
    });
  }
  return repeats.differing <= repeats.agreeing / 10;
}

export function readNodes(table: Table, reading: Reading): Nodes {
  const index = findColumn(table, 'node');
  if (index === undefined || !namesPositions(table)) {
    const expected =
      'an edge list needs from and to, and its nodes need id with x and y, or with latitude and longitude';
    throw new InputError(`its columns are ${listOf(table.headers)}, but ${expected}`, { option: 'network' });
  }
  const axes = findAxes(table, reading);
  const [id, across, up] = table.read([index, ...axes.indices], 'road vertices') as Column[];
  const notation = new Notation(table.dialect, reading);
  const positions = readPositions(across, up, axes, notation, (error) => {
    throw error();
  });
  notation.settle();
  return {
    ...positions,
    system: systemOf(axes, across.header, positions),
    records: indexIds(id, id.cells),
  };
}

function readLengths(
  column: Column,
  table: Table,
  reading: Reading,
): { values: Float64Array; inMetres: boolean } {
  const unit = unitOf(column.header);
  const scale = unit === '' ? Number.NaN : orNaN(() => parseLength(`1${unit}`));
  const notation = new Notation(table.dialect, reading);
  const numbers = notation.numbers(column.cells.length, cellError.bind(null, column));
  column.cells.forEach((cell, record) => {
    if (numbers.read(record, cell) >= 0 || cell === '') return;
    throw cellError(
      column,
      record,
      `${quote(cell)} is not a length of 0 or more; mend it, or leave it blank to use the length as drawn`,
    );
  });
  notation.settle();
  const blanks = column.rows.filter((_, record) => column.cells[record] === '');
  if (blanks.length > 0)
    reading.warn(
      `the length as drawn stands in for a blank ${quote(column.header)}: row ${listOf(blanks, 5)}`,
    );
  return { values: numbers.values.map((value) => value * (scale || 1)), inMetres: scale > 0 };
}

/** The corners of a line in well-known text, with its parts end to end. A blank cell has none. */
function readWktLine(column: Column, record: number): Corner[] {
  const cell = column.cells[record];
  if (cell === '' || /LINESTRING\s*EMPTY$/i.test(cell.slice(-40))) return [];
  const corners = partsOf(parseWkt(cell), 'LineString', record).flat() as number[][];
  if (corners.length > 1) return corners.map(([x, y]) => [x, y]);
  throw cellError(column, record, `${quote(cell)} is not a line such as LINESTRING (0 0, 3 4)`);
}

/** The direction of each edge, or undefined for one that is not travelled. */
function readDirections(
  count: number,
  oneway: Column | undefined,
  others: readonly Column[],
  reading: Reading,
): (Direction | undefined)[] {
  const all = Array.from({ length: count }, (_, record): Tags => {
    const cells = others.map(({ header, cells }) => [header, cells[record]]);
    return tagsOf({ ...Object.fromEntries(cells), oneway: oneway?.cells[record] });
  });
  const kept = new WayChooser().choose(all, reading);
  const inCodes = !isFirstEdition(reading) && usesCodes(all);
  return all.map((tags, record) => {
    const direction = directionOf(tags, reading.options.travel, inCodes);
    if (direction || !kept[record]) return kept[record] ? direction : undefined;
    throw cellError(
      oneway ?? others[0],
      record,
      `${quote(oneway?.cells[record] ?? tags.get('oneway'))} ${DIRECTION_HINT}`,
    );
  });
}

/** Whether a corner is a node, written to fewer or more digits. */
function coincides([x, y]: Corner, nodeX: number, nodeY: number): boolean {
  return Math.hypot(x - nodeX, y - nodeY) <= 1e-8 * Math.min(100, Math.hypot(x, y));
}

/** The vertices from one node to another. Edges between the same nodes share the bends that they have in common. */
function verticesAlong(roads: Roads, from: number, to: number, corners: readonly Corner[]): number[] {
  if (corners.length === 0) return [from, to];
  const gap = ([x, y]: Corner, vertex: number): number =>
    Math.hypot(x - roads.x[vertex], y - roads.y[vertex]);
  const [first, last] = [corners[0], corners[corners.length - 1]];
  const backward = gap(first, to) + gap(last, from) < gap(first, from) + gap(last, to);
  const pair = `${Math.min(from, to)} ${Math.max(from, to)}`;
  const bends = (backward ? corners.toReversed() : corners).filter(
    (corner) => ![from, to].some((end) => coincides(corner, roads.x[end], roads.y[end])),
  );
  return [from, ...bends.map(([x, y]) => roads.vertexFor(`${pair} ${x} ${y}`, x, y)), to];
}

/** The points as the nodes, if they have all the ids, and lie where the first edges are drawn to end. */
function nodesAmong(sites: Sites, ends: readonly Column[], geometry: Column | undefined): Nodes | undefined {
  const { ids, columns } = sites.attributes;
  // Points that were converted no longer lie where the edges' shapes do.
  if (geometry && sites.projection) return undefined;
  const records = new Map(columns.id ? ids.map((id, record) => [id, record]) : []);
  for (const column of ends) {
    const record = column.cells.findIndex((id) => !records.has(id));
    if (record < 0) continue;
    if (geometry) return undefined;
    const mend = 'give the file of nodes as a second --network';
    throw cellError(
      column,
      record,
      `${shown(column.cells[record])} is no node with a position; ${mend}`,
      'network',
    );
  }
  const agrees = (record: number): boolean => {
    const point = records.get(ends[0].cells[record]) as number;
    const corners = geometry ? readWktLine(geometry, record) : [];
    return (
      corners.length === 0 || corners.some((corner) => coincides(corner, sites.x[point], sites.y[point]))
    );
  };
  const sample = ends[0].cells.slice(0, 50).map((_, record) => agrees(record));
  return 2 * sample.filter(Boolean).length > sample.length ? { ...sites, records } : undefined;
}

/** A table of edges. Its nodes have their positions from `given`, or else from its geometry or from the points. */
export function drawEdgeList(
  table: Table,
  given: Nodes | undefined,
  sites: Sites,
  config: Config,
  reading: Reading,
): Drawing {
  const indices = (['from', 'to', 'oneway', 'geometry'] as const).map((role) => findColumn(table, role));
  const lengthIndex = findColumn(table, 'length') ?? findColumn(table, 'cost');
  const tagged = isFirstEdition(reading)
    ? []
    : indicesWhere(table.headers, (header) => !/^(id|oneway|)$/.test(tagKey(header) ?? ''));
  const [from, to, oneway, geometry, length, ...tags] = table.read(
    [...indices, lengthIndex, ...tagged],
    'road segments',
  );
  const ends = [from, to] as Column[];
  const nodes = given ?? nodesAmong(sites, ends, geometry);
  const read = length && { header: length.header, ...readLengths(length, table, reading) };
  const unit = read?.inMetres || findColumn(table, 'length') === undefined ? undefined : config.unit;
  const areGmns = /^from_node/i.test(ends[0].header) && read?.header.toLowerCase() === 'length';
  const lengths = read && { ...read, inMetres: read.inMetres || unit !== undefined, unit, areGmns };
  const directions = readDirections(ends[0].cells.length, oneway, tags as Column[], reading);
  const roads = new Roads();
  const vertices = new Map<string, number>();
  nodes?.records.forEach((record, id) => {
    vertices.set(id, roads.addVertex(nodes.x[record], nodes.y[record]));
  });
  const vertexOf = (column: Column, record: number, drawn: Corner | undefined): number => {
    const id = column.cells[record];
    if (!nodes && drawn && id !== '') vertices.set(id, roads.vertexFor(`node ${id}`, ...drawn));
    const vertex = vertices.get(id);
    if (vertex !== undefined) return vertex;
    throw cellError(
      column,
      record,
      `${shown(id)} is not among the nodes; mend it, or add it to a file of nodes`,
      'network',
    );
  };
  const lines = directions.flatMap((direction, record): Line[] => {
    tick(reading, record);
    if (!direction) return [];
    const corners = geometry ? readWktLine(geometry, record) : [];
    const [start, end] = [vertexOf(ends[0], record, corners[0]), vertexOf(ends[1], record, corners.at(-1))];
    const value = lengths?.values[record];
    return [
      {
        vertices: verticesAlong(roads, start, end, corners),
        direction,
        length: Number.isNaN(value) ? undefined : value,
      },
    ];
  });
  const system = nodes?.system ?? (looksLikeTown(roads) ? 'presumed degrees' : 'presumed plane');
  return { roads, lines, system, nodes: vertices, lengths };
}
