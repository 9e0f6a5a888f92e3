import { checkLength, checkNonNegative, checkPerPoint } from '@sweepcover/graph-metric/internal';
import type { PlanSettings, PointData } from '../problem/plan.js';
import { type Findings, quoted } from './findings.js';
import { type FindPoint, pointFinder } from './ids.js';
import { isSound, Motion, type Stretches } from './motion.js';

/** The points under a plan's settings. Bad data is an InputError; bad settings are findings. */
export class Sites {
  readonly weights: Float64Array;
  /** NaN for a point that has no period. */
  readonly periods: Float64Array;
  /** How long a sensor stays at each point: its dwell, and at a base the recharge too. */
  readonly stays: Float64Array;
  readonly bases: ReadonlySet<number>;
  readonly find: FindPoint;
  /** Absent if the sensors keep their speed throughout. */
  readonly motion: Motion | undefined;
  /** Whether an aircraft lands at the bases. */
  private readonly lands: boolean;
  private readonly ids: readonly string[] | undefined;

  constructor(
    readonly size: number,
    settings: PlanSettings,
    data: PointData,
    findings: Findings,
    stretches: Stretches,
  ) {
    this.ids = data.ids;
    this.find = pointFinder(size, data.ids);
    const setting = (name: 'period' | 'periodFactor' | 'dwell' | 'recharge', otherwise: number): number => {
      const value = settings[name];
      return value !== undefined && findings.accept(`the ${name}`, value) ? value : otherwise;
    };
    this.weights = checkPerPoint('weights', data.weights ?? 1, size);
    const factor = setting('periodFactor', 1);
    this.periods = ownOrDefault('periods', data.periods, setting('period', Number.NaN), size);
    for (let point = 0; point < size; point++) this.periods[point] *= factor;
    this.stays = ownOrDefault('dwells', data.dwells, setting('dwell', 0), size);
    this.bases = this.findAll('base', settings.bases ?? [], findings);
    const recharge = setting('recharge', 0);
    for (const base of this.bases) this.stays[base] += recharge;
    const { aircraft } = settings;
    this.lands = settings.endurance !== undefined || recharge > 0;
    if (!aircraft || !isSound(aircraft, this.lands, findings)) return;
    this.motion = new Motion(aircraft, stretches);
    for (let point = 0; point < size; point++) {
      if (!this.isPad(point)) this.stays[point] = this.motion.hold(this.stays[point]);
    }
  }

  /** The time from leaving a point to setting out level: the climb, if it is a pad. */
  climbFrom(point: number): number {
    return this.motion && this.isPad(point) ? this.motion.climb : 0;
  }

  descentTo(point: number): number {
    return this.motion && this.isPad(point) ? this.motion.descent : 0;
  }

  private isPad(point: number): boolean {
    return this.lands && this.bases.has(point);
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
