import type { Plan } from '@sweepcover/bsc';
import { formatNumber, type Places } from '@sweepcover/formats';
import { InputError } from '@sweepcover/graph-metric';
import { checkOptions } from '@sweepcover/graph-metric/internal';
import { type Duty, Roster, SHIFT_OPTIONS, type ShiftOptions } from './roster.js';
import { type BaseLoad, baseLoads, type Watch, watchesOf } from './watch.js';

const MOST_STOPS = 1_000_000;

/** Times count from the start of the shift. At a pad they are touchdown and take-off. */
export interface Stop {
  /** The index of the point. */
  readonly point: number;
  /** From 1. A base between two sorties belongs to the one that leaves it. With no battery there is only one. */
  readonly sortie: number;
  readonly arrive: number;
  readonly leave: number;
  /** The number of the mission to fly, where a sortie leaves. */
  readonly mission?: number;
}

export interface SensorShift {
  /** Its number in the fleet. */
  readonly sensor: number;
  /** The index of its route. */
  readonly route: number;
  /** From its first `leave` to its last `arrive`, it is at time t where `replay` has it at t + shift. */
  readonly shift: number;
  /** In order. It begins at the first. */
  readonly stops: readonly Stop[];
}

/** A shift of a patrol, as plain data. */
export interface Timetable {
  readonly duration: number;
  /** Those in use, by rising number. */
  readonly sensors: readonly SensorShift[];
  /** For each point, when its period holds. Null if no sensor gets there in this shift. */
  readonly points: readonly (Watch | null)[];
  readonly bases: readonly BaseLoad[];
  /** What the user should know, one line each. */
  readonly warnings: readonly string[];
}

/**
 * Who is where and when, in one shift. With bases, every sensor begins at one and is back at one by the end.
 * `places` are those that the plan was made for.
 */
export function timetable(plan: Plan, places: Places, options: ShiftOptions = {}): Timetable {
  checkOptions(options, SHIFT_OPTIONS);
  return timetableOf(new Roster(plan, places, options));
}

export function timetableOf(roster: Roster): Timetable {
  const { duties, duration, sheet } = roster;
  checkSize(roster);
  const sensors = duties.map((duty) => ({
    sensor: duty.sensor,
    route: duty.circuit.route,
    shift: duty.shift,
    stops: stopsOf(roster, duty),
  }));
  const points = watchesOf(roster, sensors);
  const missed = sheet.points.filter(({ covered }, point) => covered && !points[point]).length;
  const warnings =
    missed > 0
      ? [
          `the shift is too short to visit ${formatNumber(missed)} of the covered points: give a longer duration`,
        ]
      : [];
  return { duration, sensors, points, bases: baseLoads(sheet.bases, sensors), warnings };
}

function checkSize({ duties, duration }: Roster): void {
  const count = duties.reduce(
    (sum, { circuit, launch }) =>
      sum + (circuit.parked ? 1 : (circuit.stops.length * Math.max(0, duration - launch)) / circuit.lapTime),
    0,
  );
  if (count <= MOST_STOPS) return;
  throw new InputError(
    `the timetable would have about ${formatNumber(Math.round(count))} stops, and the limit is ${formatNumber(MOST_STOPS)}: give a shorter duration`,
    { option: 'duration' },
  );
}

function stopsOf(roster: Roster, duty: Duty): Stop[] {
  const { circuit, first, launch, lead, sensor } = duty;
  const { duration, lands, based } = roster;
  const home = { point: circuit.point(first), sortie: 1 };
  if (circuit.parked) return [{ ...home, arrive: 0, leave: duration, ...(!lands && { mission: sensor }) }];
  const last = lastStep(roster, duty);
  if (based && last === first) return [{ ...home, arrive: 0, leave: duration }];

  const arrive = based ? 0 : Math.min(launch, Math.max(0, circuit.arrival(first) - lead));
  let trip = roster.tripFrom(duty, first);
  let sortie = 1;
  const stops: Stop[] = [{ ...home, arrive, leave: launch, mission: trip.mission }];
  for (let step = first + 1; step <= last; step++) {
    const point = circuit.point(step);
    const times = { arrive: circuit.arrival(step) - lead, leave: circuit.departure(step) - lead };
    if (based && step === last) {
      stops.push({
        point,
        sortie,
        arrive: Math.min(duration, times.arrive),
        leave: duration,
      });
    } else if (lands && step === trip.to) {
      trip = roster.tripFrom(duty, step);
      stops.push({ point, sortie: ++sortie, ...times, mission: trip.mission });
    } else stops.push({ point, sortie, ...times });
  }
  return stops;
}

/** With bases, a sensor sets out on no trip that it cannot finish within the shift. */
function lastStep(roster: Roster, duty: Duty): number {
  const next = (step: number): number => (roster.based ? roster.tripFrom(duty, step).to : step + 1);
  let last = duty.first;
  while (roster.reaches(duty, next(last))) last = next(last);
  return last;
}
