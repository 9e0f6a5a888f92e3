import { InputError } from '@sweepcover/graph-metric';
import type { Layout } from '../../places.js';
import { counted } from '../../units.js';
import { type JsonObject, membersOf } from '../json.js';
import { checkLimit } from '../limits.js';
import { FAR_METRES } from '../network/roads.js';
import { listOf, quote, type Reading, tick } from '../reading.js';
import { type Found, fitsDegrees, refuseColumns } from '../sites.js';
import { rowNumbers } from '../table/attributes.js';
import { costMetric } from './costs.js';

const SAME_PLACES = 'ask for the table without sources= and destinations=';

export function isOsrmTable(json: JsonObject): boolean {
  return json.type === undefined && ['code', 'durations', 'distances'].some((member) => member in json);
}

function readCosts(rows: readonly unknown[], member: string, reading: Reading): Float64Array {
  const size = rows.length;
  checkLimit('points in a matrix', size);
  const costs = new Float64Array(size * size);
  rows.forEach((cells, i) => {
    const row = i + 1;
    if (!Array.isArray(cells) || cells.length !== size) {
      const found = Array.isArray(cells) ? `has ${counted(cells.length, 'column')}` : `is ${quote(cells)}`;
      throw new InputError(
        `${member} is not square: it has ${counted(size, 'row')}, and row ${row} ${found}; ${SAME_PLACES}`,
        { row },
      );
    }
    cells.forEach((cell, j) => {
      tick(reading, i * size + j);
      if (cell !== null && !(typeof cell === 'number' && cell >= 0 && cell <= 1e100)) {
        const message = `${member}, row ${row}, column ${j + 1}: ${quote(cell)} is not a number of 0 or more, or null`;
        throw new InputError(message, { row, column: String(j + 1) });
      }
      costs[i * size + j] = cell ?? Infinity;
    });
  });
  return costs;
}

function layoutOf(waypoints: unknown, member: string, size: number): Layout | undefined {
  if (!Array.isArray(waypoints)) return undefined;
  const locations = waypoints.map((waypoint) => membersOf(waypoint).location);
  if (locations.every((location) => location === undefined)) return undefined;
  const [x, y] = [0, 1].map((axis) =>
    Float64Array.from(locations, (at) =>
      Array.isArray(at) && typeof at[axis] === 'number' ? at[axis] : Number.NaN,
    ),
  );
  if (x.length === size && fitsDegrees({ x, y })) return { geographic: true, x, y };
  throw new InputError(
    `${member} must give a location, as [longitude, latitude], for each of the ${size} rows`,
  );
}

function reportDoubts({ sources, fallback_speed_cells: estimates }: JsonObject, reading: Reading): void {
  const moves = Array.isArray(sources) ? sources.map((source) => membersOf(source).distance) : [];
  const far = moves.flatMap((move, index) =>
    typeof move === 'number' && move > FAR_METRES ? [index + 1] : [],
  );
  if (far.length > 0)
    reading.warn(`OSRM moved point ${listOf(far, 5)} more than ${FAR_METRES} m to reach a road`);
  if (Array.isArray(estimates) && estimates.length > 0) {
    reading.warn(
      `OSRM found no road for ${counted(estimates.length, 'cell')}, and estimated along a straight line`,
    );
  }
}

export function readOsrmTable(json: JsonObject, reading: Reading): Found {
  refuseColumns(reading, 'an OSRM table');
  if (!json.durations && !json.distances) {
    throw new InputError(
      `OSRM answered ${quote(json.code)}${json.message ? ` (${quote(json.message)})` : ''}, with no table`,
    );
  }
  const member = reading.options.costs ?? (json.durations || !json.distances ? 'durations' : 'distances');
  const rows = json[member];
  if (!Array.isArray(rows) || rows.length === 0) {
    throw new InputError(`the OSRM table has no ${member}; ask for it with annotations=duration,distance`, {
      option: 'costs',
    });
  }
  const size = rows.length;
  const costs = readCosts(rows, member, reading);
  const [from, to] = ['sources', 'destinations'].map((name) => layoutOf(json[name], name, size));
  const differs = from && to ? from.x.findIndex((x, i) => x !== to.x[i] || from.y[i] !== to.y[i]) : -1;
  const row = 1 + (differs >= 0 ? differs : rows.findIndex((cells, i) => cells[i] > 0));
  if (row > 0)
    throw new InputError(`row ${row} and column ${row} are different places; ${SAME_PLACES}`, { row });
  reportDoubts(json, reading);
  return {
    metric: costMetric(costs, size, reading),
    ids: rowNumbers(size),
    layout: from ?? to,
    unit: member === 'durations' ? 'seconds' : 'metres',
    format: 'OSRM table',
    columns: { costs: member },
  };
}
