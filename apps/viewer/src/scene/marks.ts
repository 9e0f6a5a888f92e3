import type { PointData } from '@sweepcover/bsc';
import { type DistanceUnit, formatDuration, formatNumber } from '@sweepcover/formats';

/** What sets some points apart from the rest. */
export interface Marks {
  readonly bases: readonly number[];
  readonly required: readonly number[];
  /** For each point that has any, its weight, period and dwell where most points have another. */
  readonly notes: Readonly<Record<number, string>>;
}

type Values = ArrayLike<number | null>;

/** Of values that are equally common, `plain` wins. */
function commonest(values: Values, plain: number | null): number | null {
  const counts = new Map<number | null, number>([[plain, 0]]);
  for (let i = 0; i < values.length; i++) counts.set(values[i], (counts.get(values[i]) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}

export function marksOf(
  { ids, weights, periods, dwells, required = [] }: PointData & { readonly ids: readonly string[] },
  baseIds: readonly string[],
  unit: DistanceUnit,
): Marks {
  const [isBase, isRequired] = [new Set(baseIds), new Set(required)];
  const notes: Record<number, string> = {};
  const note = (values: Values | undefined, plain: number | null, words: (value: number) => string): void => {
    const usual = values && commonest(values, plain);
    for (let point = 0; values && point < ids.length; point++) {
      const value = values[point];
      // A pad is seldom worth a visit for its own sake.
      if (value === null || value === usual || (value === 0 && isBase.has(ids[point]))) continue;
      notes[point] = point in notes ? `${notes[point]} · ${words(value)}` : words(value);
    }
  };
  note(weights, 1, (weight) => `×${formatNumber(weight)}`);
  note(periods, null, (period) => `every ${formatDuration(period, unit)}`);
  note(dwells, null, (dwell) => `stay ${formatDuration(dwell, unit)}`);
  const among = (set: Set<string>): number[] => ids.flatMap((id, point) => (set.has(id) ? point : []));
  return { bases: among(isBase), required: among(isRequired), notes };
}
