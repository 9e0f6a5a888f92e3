// From the text of the form to the solver's options.
import type { PatrolOptions, SensorGroup } from '@sweepcover/bsc';
import type { Places } from '@sweepcover/formats';
import { byLabel, parseSettings, Request } from '@sweepcover/settings';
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

export function problemOf(settings: Settings, read: Places): Problem {
  const filled = Object.entries(settings).filter(([, text]) => text !== '');
  const values = parseSettings(Object.fromEntries(filled), byLabel);
  const request = new Request(values, read, byLabel);
  const { method, timeLimit, seed } = values;
  const options = { fleet: request.fleet(), ...request.patrolRules(), method, timeLimit, seed };
  return { places: request.places, options, warnings: request.warnings };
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
