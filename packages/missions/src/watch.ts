// What a shift achieves: when each period holds, and how crowded each base gets.
import type { Roster } from './roster.js';
import type { SensorShift } from './timetable.js';

const ROUNDING = 1e-9;

/** From a visit at `from`, the point waits no longer than its period up to `until`. */
export interface Watch {
  readonly from: number;
  readonly until: number;
}

export interface BaseLoad {
  readonly point: number;
  /** The most sensors that are there at once. */
  readonly most: number;
  /** The same, but for those that have not set out yet or have finished. */
  readonly mostBetweenTrips: number;
}

type Span = readonly [from: number, to: number];

/** The longest part of the shift in which these visits keep a period. */
function longestWatch(visits: Span[], period: number, duration: number): Watch | null {
  let best: Watch | null = null;
  let from = 0;
  let due = -Infinity;
  for (const [arrive, leave] of visits.sort((a, b) => a[0] - b[0])) {
    if (arrive > due + ROUNDING * (period + arrive)) from = arrive;
    due = Math.max(due, leave + period);
    const until = Math.max(from, Math.min(duration, due));
    if (!best || until - from >= best.until - best.from) best = { from, until };
  }
  return best;
}

export function watchesOf(roster: Roster, sensors: readonly SensorShift[]): (Watch | null)[] {
  const { based, duration } = roster;
  const visits = roster.sheet.places.ids.map((): Span[] => []);
  for (const { stops } of sensors) {
    for (const [index, { point, arrive, leave }] of stops.entries()) {
      // A wait runs from arrival to arrival, but a sensor that stands by watches without a break.
      const standsBy = stops.length === 1 || (based && (index === 0 || index === stops.length - 1));
      visits[point].push([arrive, standsBy ? leave : arrive]);
    }
  }
  return visits.map((own, point) => longestWatch(own, roster.periodOf(point), duration));
}

/** One that arrives as another leaves counts as there with it. */
function mostAtOnce(stays: readonly Span[]): number {
  const arrivals = Float64Array.from(stays, ([from]) => from).sort();
  const departures = Float64Array.from(stays, ([, to]) => to).sort();
  let most = 0;
  for (let come = 0, gone = 0; come < arrivals.length; come++) {
    while (gone < come && departures[gone] < arrivals[come] * (1 - ROUNDING)) gone++;
    most = Math.max(most, come + 1 - gone);
  }
  return most;
}

export function baseLoads(bases: ReadonlySet<number>, sensors: readonly SensorShift[]): BaseLoad[] {
  const stays = new Map([...bases].map((point) => [point, { ends: [] as Span[], between: [] as Span[] }]));
  for (const { stops } of sensors) {
    for (const [index, { point, arrive, leave }] of stops.entries()) {
      stays
        .get(point)
        ?.[index === 0 || index === stops.length - 1 ? 'ends' : 'between'].push([arrive, leave]);
    }
  }
  return [...stays].map(([point, { ends, between }]) => ({
    point,
    most: mostAtOnce([...ends, ...between]),
    mostBetweenTrips: mostAtOnce(between),
  }));
}
