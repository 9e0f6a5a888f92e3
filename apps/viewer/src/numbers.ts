import { formatNumber } from '@sweepcover/formats';

export const counted = (count: number, noun: string): string =>
  `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;

/** Rounded down, so that 100% means all. */
export const percent = (share: number): string => `${Math.floor(100 * share + 1e-9)}%`;

/** The largest of 1, 2 or 5 times a power of ten that is at most `value`. */
export function roundStep(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  const leading = value / power;
  return Number((power * (leading >= 5 ? 5 : leading >= 2 ? 2 : 1)).toPrecision(1));
}
