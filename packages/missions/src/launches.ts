import type { Plan } from '@sweepcover/bsc';
import type { Places } from '@sweepcover/formats';
import { checkOptions } from '@sweepcover/graph-metric/internal';
import { EXPORT_OPTIONS, type PatrolExportOptions } from './export.js';
import { Roster } from './roster.js';

export interface Launch {
  /** The index of the point that it leaves. */
  readonly point: number;
  /** From the start of the shift. */
  readonly time: number;
  /** The mission's file. Empty unless `missions` gives their name. */
  readonly file: string;
}

export interface SensorLaunches {
  readonly sensor: number;
  /** The index of the point at which it begins. */
  readonly begins: number;
  /** Those of its first lap. None if it stays on its pad. */
  readonly launches: readonly Launch[];
  /** The time after which they come again. Absent where one mission loops. */
  readonly every?: number;
}

/** Which sensor flies which mission, and when: the timetable in short, for a patrol of any size. */
export function launchesOf(plan: Plan, places: Places, options: PatrolExportOptions = {}): SensorLaunches[] {
  checkOptions(options, EXPORT_OPTIONS);
  const roster = new Roster(plan, places, options);
  return roster.duties.map((duty) => {
    const { sensor, circuit, first, launch } = duty;
    const launches = roster
      .firstTrips(duty)
      .filter(({ to }) => !roster.based || circuit.parked || roster.reaches(duty, to))
      .map(({ from, mission }) => ({
        point: circuit.point(from),
        time: launch + circuit.departure(from) - circuit.departure(first),
        file: roster.fileOf(mission, options.missions),
      }));
    const repeats = roster.lands && launches.length > 0;
    return { sensor, begins: circuit.point(first), launches, ...(repeats && { every: circuit.lapTime }) };
  });
}
