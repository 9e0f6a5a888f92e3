import { InputError, loopLength, type Metric, type StopOptions } from '@sweepcover/graph-metric';
import {
  Clock,
  checkCount,
  checkLength,
  checkNonNegative,
  checkPerPoint,
  checkPositive,
  reject,
  subsetOf,
} from '@sweepcover/graph-metric/internal';
import type { RunOptions } from '@sweepcover/mop/internal';
import {
  checkAircraft,
  flownMetric,
  holdFor,
  landsAtBases,
  usableEndurance,
  verticalTime,
} from './flight.js';
import type { PatrolOptions, PatrolRules } from './options.js';
import type { PlanSettings, Route, SensorGroup } from './plan.js';
import { Ways } from './ways.js';

export const MAX_SENSORS = 10_000;

/** The points and the rules of a patrol, checked, and resolved for each point. All but the fleet. */
export class Site {
  /** The distances as they were given: for a route's length, for `verify`, and for another `Site`. */
  readonly ground: Metric;
  /** What to plan with: a leg takes at most this over the speed, and just that at the fleet's top speed. */
  readonly metric: Metric;
  /** What to prove bounds with: a leg takes at least this over the speed. `metric`, but for mixed aircraft. */
  readonly boundMetric: Metric;
  readonly rules: PatrolRules;
  readonly ids: readonly string[];
  readonly weights: Float64Array;
  readonly periods: Float64Array;
  readonly dwells: Float64Array;
  /** The dwell, and at a base the recharge, the descent and the climb too. */
  readonly services: Float64Array;
  readonly required: readonly number[];
  readonly bases: readonly number[];
  /** What is left of it for legs and dwells. Infinity if there is no limit. */
  readonly endurance: number;
  readonly indexOf: ReadonlyMap<string, number>;
  /** Where a matrix has ways through third points: those that any loop may take, and those through any point. */
  readonly ways?: { readonly safe: Ways | undefined; readonly any: Ways };
  /** What a visit to a base takes besides its dwell. */
  private readonly turnaround: number;

  /** With an aircraft, the rules must come with the `speed` or the `fleet`. */
  constructor(metric: Metric, rules: PatrolRules & Pick<PatrolOptions, 'speed' | 'fleet'>) {
    const { size } = metric;
    const { aircraft } = rules;
    this.ground = metric;
    this.metric = metric;
    this.boundMetric = metric;
    this.rules = rules;
    this.ids = rules.ids ?? Array.from({ length: size }, (_, point) => String(point + 1));
    this.indexOf = indexIds(this.ids, size);
    this.weights = checkPerPoint('weights', rules.weights ?? 1, size);
    this.periods = this.resolve('period', rules.period, rules.periods, checkPositive);
    const factor = checkPositive('periodFactor', rules.periodFactor ?? 1);
    if (factor !== 1) this.periods = this.periods.map((period) => period * factor);
    this.dwells = this.resolve('dwell', rules.dwell ?? 0, rules.dwells, checkNonNegative);
    this.required = this.find('required', rules.required);
    this.bases = this.find('bases', rules.bases);
    for (const option of ['endurance', 'recharge'] as const) {
      if (rules[option] === undefined || this.bases.length > 0) continue;
      throw new InputError(`${option} is ${rules[option]}, but no base is given`, { option: 'bases' });
    }
    if (rules.reserve !== undefined && rules.endurance === undefined)
      throw new InputError(`reserve is ${rules.reserve}, but no endurance is given`, { option: 'endurance' });
    const endurance = rules.endurance === undefined ? Infinity : checkPositive('endurance', rules.endurance);
    const recharge = checkNonNegative('recharge', rules.recharge ?? 0);
    let vertical = 0;
    if (aircraft !== undefined) {
      const speeds = speedsOf(
        checkFleet(rules.fleet ? { fleet: rules.fleet } : { sensors: 1, speed: rules.speed }),
      );
      checkAircraft(aircraft, speeds[0]);
      const pads = new Set(landsAtBases(rules) ? this.bases : []);
      if (pads.size > 0) vertical = verticalTime(aircraft);
      this.dwells = this.dwells.map((dwell, point) => (pads.has(point) ? dwell : holdFor(dwell)));
      this.metric = flownMetric(metric, aircraft, speeds[0], rules as StopOptions);
      this.boundMetric = flownMetric(metric, aircraft, speeds[speeds.length - 1], rules as StopOptions);
    }
    this.endurance = usableEndurance(endurance, rules.reserve ?? 0, vertical);
    this.turnaround = recharge + vertical;
    this.services = this.dwells.slice();
    for (const base of this.bases) this.services[base] += this.turnaround;
  }

  /** The same site with its ways through third points, if it has any. The paper's method knows none. */
  async withWays(speed: number, run: Pick<RunOptions, 'method' | 'clock'>): Promise<Site> {
    const { metric, periods, services } = this;
    if (run.method === 'paper' || metric.kind !== 'matrix') return this;
    const clock = new Clock(run.clock.share(0.3));
    const tolls = services.map((service) => service * speed);
    const any = await Ways.of(metric, { tolls, allows: () => true }, clock);
    if (!any) return this;
    // A loop comes round within the period of each of its points, and so of any point that is no more urgent.
    const allows = (from: number, via: number): boolean => periods[via] >= periods[from];
    const alike = periods.every((period) => period === periods[0]);
    return this.with({ ways: { any, safe: alike ? any : await Ways.of(metric, { tolls, allows }, clock) } });
  }

  /** The same site with one period for all points. */
  withPeriod(period: number): Site {
    return this.with({ rules: { ...this.rules, period }, periods: this.periods.map(() => period) });
  }

  /** The same site, which has no factor yet, with all its periods multiplied. */
  withPeriodFactor(periodFactor: number): Site {
    const periods = this.periods.map((period) => period * periodFactor);
    return this.with({ rules: { ...this.rules, periodFactor }, periods });
  }

  private with(changes: Partial<Site>): Site {
    return Object.assign(Object.create(Site.prototype), this, changes);
  }

  /** The distances that, over this speed, give the very time of each leg. */
  metricAt(speed: number): Metric {
    const { aircraft } = this.rules;
    return aircraft ? flownMetric(this.ground, aircraft, speed) : this.ground;
  }

  /** The figures that a route through these stops states. */
  measure(stops: readonly number[], speed: number): Pick<Route, 'length' | 'lapTime'> {
    const stay = stops.length > 1 ? this.stay(stops) : 0;
    return {
      length: loopLength(this.ground, stops),
      lapTime: loopLength(this.metricAt(speed), stops) / speed + stay,
    };
  }

  /** The first rule beyond the plain problem that is in force, in words, if any is. */
  ruleInForce(fleet: readonly SensorGroup[]): string | undefined {
    if (this.rules.aircraft) return 'an aircraft';
    if (this.dwells.some((dwell) => dwell > 0)) return 'time on site';
    if (this.periods.some((period) => period !== this.periods[0])) return 'a period for each point';
    if (this.required.length > 0) return 'required points';
    if (this.bases.length > 0) return 'bases';
    return fleet.some(({ speed }) => speed !== fleet[0].speed) ? 'a mixed fleet' : undefined;
  }

  /** The longest that the sensors of a route through these stops may be apart, in time. */
  headway(stops: readonly number[]): number {
    return stops.reduce((least, stop) => Math.min(least, this.periods[stop]), Infinity);
  }

  /** The time that a lap spends at these stops. */
  stay(stops: readonly number[]): number {
    return stops.reduce((sum, stop) => sum + this.services[stop], 0);
  }

  settings(fleet: readonly SensorGroup[]): PlanSettings {
    const { period, periodFactor, dwell, endurance, recharge, reserve, aircraft } = this.rules;
    const named = (points: readonly number[]): string[] | undefined =>
      points.length > 0 ? points.map((point) => this.ids[point]) : undefined;
    const optional = {
      period,
      periodFactor,
      dwell,
      required: named(this.required),
      bases: named(this.bases),
      endurance,
      recharge,
      reserve,
      aircraft,
    };
    return {
      fleet,
      ...Object.fromEntries(Object.entries(optional).filter(([, value]) => value != null)),
    };
  }

  /**
   * The problem of covering the required points alone: they weigh 1, and the only other points are the bases.
   * An aircraft's charges are part of its distances and times, so it is for plans and not for bounds.
   */
  requiredOnly(): Site {
    const points = [...new Set([...this.required, ...this.bases])];
    return new Site(subsetOf(this.ways?.any.metric ?? this.metric, points), {
      ...this.rules,
      ids: points.map((point) => this.ids[point]),
      weights: points.map((_, i) => (i < this.required.length ? 1 : 0)),
      periods: points.map((point) => this.periods[point]),
      dwells: points.map((point) => this.dwells[point]),
      periodFactor: undefined,
      required: undefined,
      endurance: this.endurance < Infinity ? this.endurance : undefined,
      recharge: this.turnaround || undefined,
      reserve: undefined,
      aircraft: undefined,
    });
  }

  private resolve(
    name: string,
    usual: number | undefined,
    own: ArrayLike<number | null> | undefined,
    check: (name: string, value: unknown) => number,
  ): Float64Array {
    const values = new Float64Array(this.metric.size);
    if (usual !== undefined || !own) values.fill(check(name, usual));
    if (!own) return values;
    checkLength(`${name}s`, own, values.length);
    for (let point = 0; point < values.length; point++) {
      if (own[point] !== null) values[point] = check(`${name}s[${point}]`, own[point]);
      else if (usual === undefined) {
        const id = JSON.stringify(this.ids[point]);
        throw new InputError(`point ${id} has no ${name} of its own, and none is given for the rest`, {
          option: name,
        });
      }
    }
    return values;
  }

  private find(option: string, ids: readonly string[] = []): number[] {
    if (!Array.isArray(ids)) reject(option, 'a list of ids', ids);
    return [...new Set(ids)].map((id) => {
      const point = this.indexOf.get(id);
      if (point !== undefined) return point;
      const role = option === 'bases' ? 'base' : 'required point';
      throw new InputError(`the ${role} ${JSON.stringify(id)} is not the id of any point`, { option });
    });
  }
}

function indexIds(ids: readonly string[], size: number): Map<string, number> {
  checkLength('ids', ids, size);
  const indexOf = new Map<string, number>();
  ids.forEach((id, point) => {
    if (typeof id !== 'string') reject(`ids[${point}]`, 'text', id);
    if (indexOf.set(id, point).size <= point)
      reject(`ids[${point}]`, `different from ids[${ids.indexOf(id)}]`, id);
  });
  return indexOf;
}

/** The fleet, however it was given. */
export function checkFleet({
  sensors,
  speed,
  fleet,
}: Pick<PatrolOptions, 'sensors' | 'speed' | 'fleet'>): SensorGroup[] {
  if (fleet === undefined) {
    return [{ count: checkCount('sensors', sensors, 1, MAX_SENSORS), speed: checkPositive('speed', speed) }];
  }
  if (sensors !== undefined || speed !== undefined) {
    throw new InputError('give either fleet, or sensors and speed, but not both', { option: 'fleet' });
  }
  if (!Array.isArray(fleet)) reject('fleet', 'a list of groups', fleet);
  const groups = fleet.map((group, i) => ({
    count: checkCount(`fleet[${i}].count`, group?.count),
    speed: checkPositive(`fleet[${i}].speed`, group?.speed),
  }));
  const size = sizeOf(groups);
  return size >= 1 && size <= MAX_SENSORS
    ? groups
    : reject('fleet', `from 1 to ${MAX_SENSORS} sensors`, size);
}

export function sizeOf(fleet: readonly SensorGroup[]): number {
  return fleet.reduce((sum, { count }) => sum + count, 0);
}

/** The speed of each sensor, fastest first. */
export function speedsOf(fleet: readonly SensorGroup[]): number[] {
  return fleet.flatMap(({ count, speed }) => Array<number>(count).fill(speed)).sort((a, b) => b - a);
}
