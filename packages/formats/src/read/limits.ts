import { InputError } from '@sweepcover/graph-metric';
import { MAX_TABLE_POINTS } from '@sweepcover/graph-metric/internal';

const LIMITS = {
  bytes: 256 * 2 ** 20,
  'bytes when unzipped': 256 * 2 ** 20,
  lines: 5_000_000,
  columns: 16_384,
  cells: 50_000_000,
  'levels of nesting': 200,
  points: 1_000_000,
  'points in a matrix': MAX_TABLE_POINTS,
  'points on a network': MAX_TABLE_POINTS,
  features: 3_000_000,
  corners: 10_000_000,
  'road vertices': 2_000_000,
  'road segments': 4_000_000,
};

export type Limit = keyof typeof LIMITS;

export function checkLimit(what: Limit, count: number): void {
  const most = LIMITS[what];
  if (count <= most) return;
  const limit = what.startsWith('bytes')
    ? what.replace('bytes', `${most / 2 ** 20} MB`)
    : `${most.toLocaleString('en-US')} ${what}`;
  throw new InputError(`it is past the limit of ${limit}; split it, or leave out what is not needed`);
}
