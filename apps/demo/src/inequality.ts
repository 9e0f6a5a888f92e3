import { formatNumber } from '@sweepcover/formats';

/** One side of an inequality: a sum of values, each with a factor. */
export interface Side {
  readonly words: string;
  readonly terms: readonly (readonly [factor: number, value: number])[];
}

/** It says: left ≤ right. */
export type Inequality = readonly [left: Side, right: Side];

const total = ({ terms }: Side): number => terms.reduce((sum, [factor, value]) => sum + factor * value, 0);

export const holds = ([left, right]: Inequality): boolean => total(left) <= total(right) * (1 + 1e-7);

/** The inequality with its numbers filled in, and again with them worked out if there is anything to work out. */
export function workings(inequality: Inequality): string[] {
  const sign = holds(inequality) ? ' ≤ ' : ' > ';
  const filled = inequality.map(({ terms }) =>
    terms
      .map(([factor, value]) => (factor === 1 ? '' : `${formatNumber(factor)} × `) + formatNumber(value))
      .join(' + '),
  );
  return [...new Set([filled.join(sign), inequality.map((side) => formatNumber(total(side))).join(sign)])];
}
