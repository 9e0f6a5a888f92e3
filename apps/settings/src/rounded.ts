import { type DistanceUnit, formatDuration, formatNumber } from '@sweepcover/formats';

/**
 * A time, or with the unit `own` any number, rounded to what is shown: up, so that a period still holds when it is
 * typed back, or down for a limit.
 */
export function formatRounded(value: number, direction: 1 | -1, unit: DistanceUnit): string {
  const isTime = unit !== 'own';
  const digits = (count: number): number => 10 ** (Math.floor(Math.log10(value || 1)) + 1 - count);
  const timeStep = value < 60 ? digits(3) : value < 3600 ? 1 : 60;
  const step = isTime ? timeStep : Math.min(1, digits(4));
  const rounded = direction * step * Math.ceil((direction * value) / step - 1e-9) + 0;
  return isTime ? formatDuration(rounded, unit) : formatNumber(rounded);
}
