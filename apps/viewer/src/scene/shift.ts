import type { Plan } from '@sweepcover/bsc';
import { formatDuration, type Places } from '@sweepcover/formats';
import { type SensorShift, type ShiftOptions, timetable } from '@sweepcover/missions';

/** A page holds about this many stops, or three for each of many points. A timetable has room for a million. */
const mostStops = (points: number): number => Math.min(900_000, Math.max(40_000, 3 * points));

/** The shift that the map plays and the itinerary lists. */
export interface Shift {
  readonly start?: string;
  readonly duration: number;
  readonly sensors: readonly SensorShift[];
  readonly warnings: readonly string[];
}

export function shiftOf(plan: Plan, places: Places, { start, duration }: ShiftOptions): Shift {
  const moving = plan.routes.filter(({ lapTime }) => lapTime > 0);
  const rate = moving.reduce(
    (sum, { stops, sensors, lapTime }) => sum + (stops.length * sensors.length) / lapTime,
    0,
  );
  // The last of a team may wait for a lap before it goes round.
  const wanted = duration ?? 2 * moving.reduce((most, { lapTime }) => Math.max(most, lapTime), 0);
  const most = mostStops(plan.coveredCount);
  const cut = rate * wanted > most ? most / rate : undefined;
  const table = timetable(plan, places, { duration: cut ?? duration });
  const warnings = cut
    ? [
        `To stay quick, the page shows a shift of ${formatDuration(cut, places.unit)}. A timetable file can be longer.`,
      ]
    : table.warnings;
  return { start, duration: table.duration, sensors: table.sensors, warnings };
}
