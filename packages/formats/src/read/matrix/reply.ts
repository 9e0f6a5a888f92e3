import { InputError } from '@sweepcover/graph-metric';
import type { Layout } from '../../places.js';
import { counted, parseLength } from '../../units.js';
import { membersOf } from '../json.js';
import { checkLimit } from '../limits.js';
import { FAR_METRES } from '../network/roads.js';
import { isFirstEdition, listOf, quote, type Reading, tick } from '../reading.js';
import { fitsDegrees } from '../scatter.js';
import { type Found, refuseColumns } from '../sites.js';
import { orNaN, rowNumbers } from '../table/attributes.js';
import { costMetric } from './costs.js';
import type { Reply } from './servers.js';

/** The metres in the unit of a reply's distances. The first edition took them all for metres. */
function scaleOf({ unit }: Reply, reading: Reading): number {
  if (unit === undefined || unit === 'm' || isFirstEdition(reading)) return 1;
  const metres =
    typeof unit === 'string' && /^[a-z]+$/i.test(unit) ? orNaN(() => parseLength(`1${unit}`)) : Number.NaN;
  if (!(metres > 0)) throw new InputError(`the unit of its distances is ${quote(unit)}, and not m, km or mi`);
  reading.record({ lengthUnit: unit as string });
  return metres;
}

function readCosts(
  rows: readonly unknown[],
  member: 'durations' | 'distances',
  reply: Reply,
  reading: Reading,
): Float64Array {
  const scale = member === 'distances' ? scaleOf(reply, reading) : 1;
  const size = rows.length;
  checkLimit('points in a matrix', size);
  const costs = new Float64Array(size * size);
  rows.forEach((cells, i) => {
    const row = i + 1;
    if (!Array.isArray(cells) || cells.length !== size) {
      const found = Array.isArray(cells) ? `has ${counted(cells.length, 'column')}` : `is ${quote(cells)}`;
      throw new InputError(
        `${member} is not square: it has ${counted(size, 'row')}, and row ${row} ${found}; ${reply.advice.square}`,
        { row },
      );
    }
    cells.forEach((cell, j) => {
      tick(reading, i * size + j);
      if (cell !== null && !(typeof cell === 'number' && cell >= 0 && cell <= 1e100)) {
        const message = `${member}, row ${row}, column ${j + 1}: ${quote(cell)} is not a number of 0 or more, or null`;
        throw new InputError(message, { row, column: String(j + 1) });
      }
      costs[i * size + j] = scale * (cell ?? Infinity);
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
  if (x.length === size && ![...x, ...y].some(Number.isNaN) && fitsDegrees({ x, y }))
    return { geographic: true, x, y };
  throw new InputError(
    `${member} must give a location, as [longitude, latitude], for each of the ${size} rows`,
  );
}

function reportDoubts({ server, sources, fallback_speed_cells: estimates }: Reply, reading: Reading): void {
  const moves = Array.isArray(sources) ? sources.map((source) => membersOf(source).distance) : [];
  const far = moves.flatMap((move, index) =>
    typeof move === 'number' && move > FAR_METRES ? [index + 1] : [],
  );
  if (far.length > 0)
    reading.warn(`${server} moved point ${listOf(far, 5)} more than ${FAR_METRES} m to reach a road`);
  if (Array.isArray(estimates) && estimates.length > 0) {
    reading.warn(
      `OSRM found no road for ${counted(estimates.length, 'cell')}, and estimated along a straight line`,
    );
  }
}

export function readReply(reply: Reply, reading: Reading): Found {
  const { format, advice, names } = reply;
  refuseColumns(reading, `the ${format}`);
  const member = reading.options.costs ?? (reply.durations || !reply.distances ? 'durations' : 'distances');
  const rows = reply[member];
  if (!Array.isArray(rows) || rows.length === 0)
    throw new InputError(`the ${format} has no ${member}; ${advice.both}`, { option: 'costs' });
  const size = rows.length;
  const costs = readCosts(rows, member, reply, reading);
  const [from, to] = (['sources', 'destinations'] as const).map((name) => layoutOf(reply[name], name, size));
  const differs = from && to ? from.x.findIndex((x, i) => x !== to.x[i] || from.y[i] !== to.y[i]) : -1;
  const row = 1 + (differs >= 0 ? differs : rows.findIndex((cells, i) => cells[i] > 0));
  if (row > 0)
    throw new InputError(`row ${row} and column ${row} are different places; ${advice.square}`, { row });
  reportDoubts(reply, reading);
  return {
    metric: costMetric(costs, size, reading),
    ids: rowNumbers(size),
    layout: from ?? to,
    unit: member === 'durations' ? 'seconds' : 'metres',
    ...(names?.length === size && { names }),
    format,
    columns: { costs: member },
  };
}
