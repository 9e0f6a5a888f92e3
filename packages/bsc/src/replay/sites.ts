import { checkLength, checkNonNegative, checkPerPoint, reject } from '@sweepcover/graph-metric/internal';
import type { PlanSettings, PointData } from '../plan.js';
import { type Findings, quoted } from './findings.js';

/** The points under a plan's settings. Bad data is an InputError; bad settings are findings. */
export class Sites {
  readonly weights: Float64Array;
  /** NaN for a point that has no period. */
  readonly periods: Float64Array;
  /** How long a sensor stays at each point: its dwell, and at a base the recharge too. */
  readonly stays: Float64Array;
  readonly bases: ReadonlySet<number>;
  private readonly ids: readonly string[] | undefined;
  private readonly indices = new Map<string, number>();

  constructor(
    readonly size: number,
    settings: PlanSettings,
    data: PointData,
    findings: Findings,
  ) {
    this.ids = data.ids;
    if (data.ids) this.indexIds(data.ids);
    const setting = (name: 'period' | 'dwell' | 'recharge', otherwise: number): number => {
      const value = settings[name];
      return value !== undefined && findings.accept(`the ${name}`, value) ? value : otherwise;
    };
    this.weights = checkPerPoint('weights', data.weights ?? 1, size);
    this.periods = ownOrDefault('periods', data.periods, setting('period', Number.NaN), size);
    this.stays = ownOrDefault('dwells', data.dwells, setting('dwell', 0), size);
    this.bases = this.findAll('base', settings.bases ?? [], findings);
    const recharge = setting('recharge', 0);
    for (const base of this.bases) this.stays[base] += recharge;
  }

  /** −1 if no point has this id. */
  find(id: string): number {
    if (this.ids) return this.indices.get(id) ?? -1;
    const row = Number(id) | 0;
    return row >= 1 && row <= this.size && String(row) === id ? row - 1 : -1;
  }

  findAll(role: string, ids: readonly string[], findings: Findings): Set<number> {
    const points = new Set<number>();
    for (const id of new Set(ids)) {
      const point = this.find(id);
      if (point >= 0) points.add(point);
      else findings.add(`the ${role} ${quoted(id)} is not among the points`);
    }
    return points;
  }

  name(point: number): string {
    return quoted(this.ids?.[point] ?? String(point + 1));
  }

  private indexIds(ids: readonly string[]): void {
    checkLength('ids', ids, this.size);
    for (let point = 0; point < ids.length; point++) {
      this.indices.set(ids[point], point);
      if (this.indices.size <= point) reject(`ids[${point}]`, 'unlike every other id', ids[point]);
    }
  }
}

function ownOrDefault(
  name: string,
  own: ArrayLike<number | null> | undefined,
  otherwise: number,
  size: number,
): Float64Array {
  const values = new Float64Array(size).fill(otherwise);
  if (!own) return values;
  checkLength(name, own, size);
  for (let point = 0; point < size; point++) {
    if (own[point] !== null) values[point] = checkNonNegative(`${name}[${point}]`, own[point]);
  }
  return values;
}
