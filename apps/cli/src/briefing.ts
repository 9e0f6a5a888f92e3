// The shift in words, for a person: who flies what and when, and what that achieves.
import type { Plan } from '@sweepcover/bsc';
import { formatNumber, type Places } from '@sweepcover/formats';
import {
  launchesOf,
  type PatrolExportOptions,
  type SensorLaunches,
  ShiftClock,
  type Timetable,
} from '@sweepcover/missions';
import { fact } from './summary.js';
import { table } from './terminal.js';

const MOST_SENSORS = 40;
const MOST_NAMED = 6;

function few(items: readonly string[], separator = ', '): string {
  const more = items.length > MOST_NAMED ? ` and ${formatNumber(items.length - MOST_NAMED)} more` : '';
  return items.slice(0, MOST_NAMED).join(separator) + more;
}

/** A row for each sensor: where it begins, and its launches. */
export function launchTable(plan: Plan, places: Places, options: PatrolExportOptions): string[] {
  const clock = new ShiftClock(options.start, places.unit);
  const stopwatch = new ShiftClock(undefined, places.unit);
  const orders = ({ launches, every }: SensorLaunches): string => {
    if (launches.length === 0) return 'stays there';
    const each = few(launches.map(({ file, time }) => `${file} at ${clock.brief(time)}`.trim()));
    return every === undefined ? each : `${each}; repeats every ${stopwatch.brief(every)}`;
  };
  const sensors = launchesOf(plan, places, options);
  if (sensors.length === 0) return [];
  const rows = sensors
    .slice(0, MOST_SENSORS)
    .map((one) => [String(one.sensor), places.ids[one.begins], orders(one)]);
  const rest = sensors.length - rows.length;
  return [
    '',
    ...table([['Sensor', 'Begins at', options.missions ? 'Flies' : 'Leaves'], ...rows], { endsInText: true }),
    ...(rest > 0 ? [`… and ${formatNumber(rest)} more: --timetable lists them all`] : []),
  ];
}

export function shiftFacts(
  { duration, sensors, points, bases }: Timetable,
  places: Places,
  start?: string,
): string[] {
  const clock = new ShiftClock(start, places.unit);
  const firstVisits = new Float64Array(points.length).fill(Infinity);
  for (const { stops } of sensors) {
    for (const { point, arrive } of stops) firstVisits[point] = Math.min(firstVisits[point], arrive);
  }
  const watches = points.flatMap((watch, point) => (watch ? { ...watch, point } : []));
  const from = watches.reduce((latest, watch) => Math.max(latest, watch.from), 0);
  const until = watches.reduce((earliest, watch) => Math.min(earliest, watch.until), duration);
  const late = watches
    .filter((watch) => watch.from > firstVisits[watch.point])
    .map((watch) => `${places.ids[watch.point]} from ${clock.brief(watch.from)}`);
  const each = `each holds from its point's first visit${late.length > 0 ? ` (but ${few(late)})` : ''}`;
  const all =
    from < until
      ? `all from ${clock.brief(from)} to ${clock.brief(until)}`
      : 'the shift is too short for all at once';
  const loads = bases.map(
    ({ point, most, mostBetweenTrips }) => `${places.ids[point]} ${most} (${mostBetweenTrips} between trips)`,
  );
  return [
    '',
    fact('Shift', `${clock.brief(0)} to ${clock.brief(duration)}`),
    fact('Periods', `${each}; ${all}`),
    ...(loads.length > 0 ? [fact('Bases', `most sensors at once: ${few(loads)}`)] : []),
  ];
}
