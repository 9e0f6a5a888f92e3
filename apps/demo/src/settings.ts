// From the text of the form to the solver's options.
import type { Method, PatrolOptions, SensorGroup } from '@sweepcover/bsc';
import {
  type Places,
  parseDuration,
  parseFleet,
  parseIds,
  parseSpeed,
  settleUnit,
} from '@sweepcover/formats';
import { InputError } from '@sweepcover/graph-metric';
import { roundStep } from '@sweepcover/viewer/scene';

export const BLANK_SETTINGS = {
  sensors: '',
  speed: '',
  period: '',
  dwell: '',
  required: '',
  fleet: '',
  bases: '',
  endurance: '',
  recharge: '',
  method: 'search',
  timeLimit: '',
  seed: '',
};

/** The form's fields as they were typed. Each has the name of the option that it gives. */
export type Settings = Readonly<typeof BLANK_SETTINGS>;

export interface Problem {
  /** With their unit as the speed implies it. */
  readonly places: Places;
  readonly options: PatrolOptions & { readonly fleet: readonly SensorGroup[] };
  readonly warnings: readonly string[];
}

function refuse(option: keyof Settings, message: string): never {
  throw new InputError(message, { option });
}

function wholeNumber(option: 'sensors' | 'seed', text: string, least: number, most: number): number {
  const value = /^\d+$/.test(text) ? Number(text) : Number.NaN;
  if (value >= least && value <= most) return value;
  return refuse(
    option,
    `${option} must be a whole number from ${least} to ${most}, but is ${JSON.stringify(text)}`,
  );
}

function fleetOf({ fleet, sensors, speed }: Settings, { unit }: Places): SensorGroup[] {
  if (fleet) return parseFleet(fleet);
  const count = wholeNumber('sensors', sensors, 1, 10_000);
  return [{ count, speed: speed === '' && unit === 'seconds' ? 1 : parseSpeed(speed) }];
}

export function problemOf(settings: Settings, read: Places): Problem {
  const time = (name: keyof Settings): number | undefined =>
    settings[name] === '' ? undefined : parseDuration(settings[name], name);
  const fleet = fleetOf(settings, read);
  const { places, warnings } = settings.fleet
    ? settleUnit(read, settings.fleet, 'fleet')
    : settleUnit(read, settings.speed || '1');
  const idList = (name: keyof Settings): string[] | undefined =>
    settings[name] === '' ? undefined : parseIds(settings[name], places.ids, name);
  const { ids, weights, periods, dwells } = places;
  const required = [...new Set([...(places.required ?? []), ...(idList('required') ?? [])])];
  const options = {
    ids,
    weights,
    periods,
    dwells,
    fleet,
    period: time('period'),
    dwell: time('dwell'),
    required: required.length > 0 ? required : undefined,
    bases: idList('bases'),
    endurance: time('endurance'),
    recharge: time('recharge'),
    method: settings.method as Method,
    timeLimit: time('timeLimit'),
    seed: settings.seed === '' ? undefined : wholeNumber('seed', settings.seed, 0, 2 ** 32 - 1),
  };
  return { places, options, warnings };
}

/** A first guess for a new file, with which a few sensors cover a good part of it. */
export function suggestSettings({ metric, unit }: Places): Pick<Settings, 'sensors' | 'speed' | 'period'> {
  // The median is not swayed by a few points far from the rest.
  const distances = Float64Array.from({ length: metric.size }, (_, point) => metric.distance(0, point))
    .filter(Number.isFinite)
    .sort();
  const width = 2 * distances[distances.length >> 1];
  // A tour of n points that are spread over a width w measures about 0.6·w·√n.
  const reach = (0.6 * width * Math.sqrt(metric.size)) / 4 || 1;
  if (unit === 'own') return { sensors: '3', speed: '1', period: String(roundStep(reach)) };
  const kilometresAnHour = width < 2000 ? 5 : width < 200_000 ? 50 : 200;
  const seconds = unit === 'seconds' ? reach : (3.6 * reach) / kilometresAnHour;
  const [size, name] = seconds >= 3600 ? [3600, 'h'] : seconds >= 60 ? [60, 'min'] : [1, 's'];
  return {
    sensors: '3',
    speed: unit === 'seconds' ? '1' : `${kilometresAnHour} km/h`,
    period: `${roundStep(seconds / size)} ${name}`,
  };
}
