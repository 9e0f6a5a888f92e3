import { InputError, type Metric } from '@sweepcover/graph-metric';
import type { Layout } from '../../places.js';
import { checkLimit } from '../limits.js';
import { quote, type Reading, tick } from '../reading.js';
import { fitsDegrees } from '../scatter.js';
import { type Found, metricOf, refuseColumns } from '../sites.js';
import { rowNumbers } from '../table/attributes.js';
import { Tokens } from '../tokens.js';
import { costMetric } from './costs.js';
import { geoDegrees, PLANAR_RULES, ROW_SPANS, TABLE_RULES } from './tsplib-rules.js';

interface Instance {
  size: number;
  type?: string;
  format?: string;
  coordinates?: Float64Array[];
  display?: Float64Array[];
  scores?: Float64Array;
  costs?: Float64Array;
}

const TYPES = [...PLANAR_RULES.keys(), ...TABLE_RULES.keys(), 'EXPLICIT'];

/** A section with one line for each node: its number, then `width` values. */
function readNodes(tokens: Tokens, size: number, width: number, readValue: () => number): Float64Array[] {
  const columns = Array.from({ length: width }, () => new Float64Array(size));
  const seen = new Uint8Array(size);
  const expected = `a node number from 1 to ${size}, the DIMENSION`;
  for (let i = 0; i < size; i++) {
    const node = tokens.whole(expected, 1, size) - 1;
    if (seen[node]++) throw tokens.error(`node ${node + 1} is listed twice`);
    for (const column of columns) column[node] = readValue();
  }
  return columns;
}

function readCosts(tokens: Tokens, { size, format }: Instance): Float64Array {
  const span = ROW_SPANS.get(format ?? '');
  if (!span)
    throw tokens.error(
      `EDGE_WEIGHT_FORMAT is ${quote(format)}; use one of ${[...ROW_SPANS.keys()].join(', ')}`,
    );
  checkLimit('points in a matrix', size);
  const costs = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    const [first, end] = span(row, size);
    for (let column = first; column < end; column++) {
      const cost = tokens.nonNegative('an edge weight of 0 or more');
      costs[row * size + column] = cost;
      if (format !== 'FULL_MATRIX') costs[column * size + row] = cost;
    }
  }
  return costs;
}

/** Reads a section, and says whether it is one that is known. */
function readSection(name: string, tokens: Tokens, instance: Instance): boolean {
  const { size } = instance;
  if (size === 0) throw tokens.error(`DIMENSION must come before ${quote(name)}`);
  const readPairs = (): Float64Array[] => readNodes(tokens, size, 2, () => tokens.number('a coordinate'));
  if (name === 'NODE_COORD_SECTION') instance.coordinates = readPairs();
  else if (name === 'DISPLAY_DATA_SECTION') instance.display = readPairs();
  else if (name === 'EDGE_WEIGHT_SECTION') instance.costs = readCosts(tokens, instance);
  else if (name === 'NODE_SCORE_SECTION')
    [instance.scores] = readNodes(tokens, size, 1, () => tokens.nonNegative('a score of 0 or more'));
  else return false;
  return true;
}

function readKeyword(name: string, tokens: Tokens, instance: Instance): void {
  if (name === 'DIMENSION') {
    if (instance.size > 0) throw tokens.error('DIMENSION is given twice');
    instance.size = tokens.whole('the number of nodes', 1);
    checkLimit('points', instance.size);
  } else if (name === 'EDGE_WEIGHT_FORMAT') instance.format = tokens.next()?.toUpperCase();
  else if (name === 'EDGE_WEIGHT_TYPE') {
    instance.type = tokens.next()?.toUpperCase();
    if (!TYPES.includes(instance.type ?? ''))
      throw tokens.error(`EDGE_WEIGHT_TYPE is ${quote(instance.type)}; use one of ${TYPES.join(', ')}`);
  }
  tokens.skipLine();
}

function readInstance(tokens: Tokens, reading: Reading): Instance {
  const instance: Instance = { size: 0 };
  const sections = new Set<string>();
  let skipping = false;
  for (let word = tokens.next(); word !== undefined; word = tokens.next()) {
    const name = word.toUpperCase();
    if (name === 'EOF') {
      if (tokens.next() !== undefined) reading.warn('the text after EOF was left out');
      break;
    }
    if (name.endsWith('_SECTION')) {
      if (sections.has(name)) throw tokens.error(`${quote(name)} is given twice`);
      sections.add(name);
      skipping = !readSection(name, tokens, instance);
      if (skipping && name !== 'DEPOT_SECTION')
        reading.warn(`${quote(name)} plays no part in a patrol, and was left out`);
    } else if (/^[A-Z#]/.test(name)) readKeyword(name, tokens, instance);
    else if (!skipping)
      throw tokens.error(`${quote(word)} is more than a section of DIMENSION ${instance.size} holds`);
  }
  return instance;
}

function metricFor({ size, type, coordinates, costs }: Instance, reading: Reading): Metric {
  if (costs && (type ?? 'EXPLICIT') === 'EXPLICIT') return costMetric(costs, size, reading);
  if (!type) throw new InputError(`EDGE_WEIGHT_TYPE is missing; add one of ${TYPES.join(', ')}`);
  if (type === 'EXPLICIT' || !coordinates) {
    throw new InputError(
      `${type} needs ${type === 'EXPLICIT' ? 'an EDGE_WEIGHT' : 'a NODE_COORD'}_SECTION, and there is none`,
    );
  }
  const [x, y] = coordinates;
  const distance = TABLE_RULES.get(type)?.(x, y);
  if (!distance) return metricOf({ geographic: false, x, y }, PLANAR_RULES.get(type));
  checkLimit('points in a matrix', size);
  const table = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      tick(reading, i * size + j);
      table[i * size + j] = table[j * size + i] = distance(i, j);
    }
  }
  return costMetric(table, size, reading);
}

function layoutFor({ type, coordinates, display }: Instance): Layout | undefined {
  const [x, y] = coordinates ?? display ?? [];
  if (!x) return undefined;
  const degrees = type === 'GEO' && { x: y.map(geoDegrees), y: x.map(geoDegrees) };
  return degrees && fitsDegrees(degrees) ? { geographic: true, ...degrees } : { geographic: false, x, y };
}

/** A TSPLIB instance under its own distance rule; an OPLib one has scores as weights. */
export function readTsplib(text: string, reading: Reading): Found {
  refuseColumns(reading, 'a TSPLIB file');
  const instance = readInstance(new Tokens(text, reading), reading);
  const { size, scores } = instance;
  return {
    metric: metricFor(instance, reading),
    ids: rowNumbers(size),
    ...(scores && { weights: scores }),
    layout: layoutFor(instance),
    unit: 'own',
    format: scores ? 'OPLib' : 'TSPLIB',
    columns: scores ? { weight: 'NODE_SCORE_SECTION' } : {},
  };
}
