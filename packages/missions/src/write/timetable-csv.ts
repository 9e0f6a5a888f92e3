import type { Places } from '@sweepcover/formats';
import { csvText } from '@sweepcover/formats/internal';
import type { ShiftClock } from '../clock.js';
import type { Timetable } from '../timetable.js';

/** How a timetable's times and missions are written. */
export interface Wording {
  readonly clock: ShiftClock;
  /** Empty if there is no file to name. */
  fileOf(mission: number | undefined): string;
}

/** A row for each stop of each sensor. */
export function writeTimetableCsv(
  { sensors }: Timetable,
  { ids, names }: Places,
  { clock, fileOf }: Wording,
): string {
  return csvText(
    ['sensor', 'sortie', 'id', 'name', 'arrive', 'leave', 'mission'],
    sensors.flatMap(({ sensor, stops }) =>
      stops.map(({ point, sortie, arrive, leave, mission }) => [
        sensor,
        sortie,
        ids[point],
        names?.[point],
        clock.exact(arrive),
        clock.exact(leave),
        fileOf(mission),
      ]),
    ),
  );
}
