import { InputError } from '@sweepcover/graph-metric';
import { MAX_TABLE_POINTS } from '@sweepcover/graph-metric/internal';

const LIMITS = {
  'corners of zones': [200_000, 'simplify them, or split the site'],
  'corners of walls': [400_000, 'clean the specks off the map, or crop it'],
  'points among zones or walls': [MAX_TABLE_POINTS, 'use fewer, or a wider spacing'],
  'lines of sight': [12_000_000, 'simplify the zones, or clean the specks off the map'],
} as const;

export function checkLimit(what: keyof typeof LIMITS, count: number): void {
  const [most, mend] = LIMITS[what];
  if (count <= most) return;
  throw new InputError(`the site is past the limit of ${most.toLocaleString('en-US')} ${what}; ${mend}`);
}

const MOST_SPREAD = 1_000_000;

/** Refuses a spacing that would make too many points, before any is made. */
export function checkSpread(estimate: number, spacing: number, amongZones: boolean): void {
  const most = amongZones ? MAX_TABLE_POINTS : MOST_SPREAD;
  if (estimate <= most) return;
  const count = (value: number): string => Number(value.toPrecision(2)).toLocaleString('en-US');
  const limit = `${count(most)}${amongZones ? ' among zones or walls' : ''}`;
  throw new InputError(
    `a spacing of ${spacing} would make about ${count(estimate)} points, and the limit is ${limit}; give a wider --spacing`,
    { option: 'spacing' },
  );
}
