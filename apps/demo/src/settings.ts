// From the text of the forms to the solver's options, and back from a saved plan.
import type { PatrolRules, PlanSettings } from '@sweepcover/bsc';
import type { DistanceUnit, Places } from '@sweepcover/formats';
import {
  byLabel,
  type Key,
  keysOf,
  parseSettings,
  Request,
  RULES,
  SETTINGS,
  type Values,
} from '@sweepcover/settings';
import { roundStep } from '@sweepcover/viewer/scene';
import { speedText, timeText } from './understood.js';
import { withValues } from './work/picks.js';
import { type Brief, type Question, type Texts, withTexts } from './work/work.js';

/** What each question is told. What it seeks is not among that. */
export const GIVEN: Readonly<Record<Question, readonly Key[]>> = {
  coverage: ['sensors', 'speed', 'period', 'fleet'],
  fleet: ['speed', 'period', 'cover'],
  period: ['sensors', 'speed', 'cover', 'fleet'],
};

const UNITS: Readonly<Record<string, string>> = { speed: ' m/s', length: ' m' };

export interface Problem {
  /** With the user's values, and their unit as the speed implies it. */
  readonly places: Places;
  readonly request: Request;
  readonly values: Values;
}

/** Whether a setting plays a part in a question. Where points have periods of their own, the rest need one too. */
export function isAsked(key: Key, { question, texts }: Brief, ownPeriods: boolean): boolean {
  if (key === 'period' && ownPeriods) return true;
  if (key === 'periodFactor') return question !== 'period';
  if (GIVEN[question].includes('fleet') && texts.fleet && SETTINGS.fleet.conflicts?.includes(key))
    return false;
  return GIVEN[question].includes(key) || !Object.values(GIVEN).flat().includes(key);
}

export function problemOf(brief: Brief, read: Places): Problem {
  const valued = withValues(read, brief.values);
  const asked = Object.entries(brief.texts).filter(([key]) =>
    isAsked(key as Key, brief, valued.periods !== undefined),
  );
  const values = parseSettings(Object.fromEntries(asked), byLabel);
  const request = new Request(values, valued, byLabel);
  return { places: request.places, request, values };
}

/** The texts that give a saved plan's settings. Points that the file itself requires need no naming. */
export function textsOf(settings: PlanSettings, { required: own }: PatrolRules, unit: DistanceUnit): Texts {
  const { fleet } = settings;
  const textOf = (key: Key): Texts[Key] => {
    const value = settings[key as keyof PlanSettings];
    if (Array.isArray(value)) return key === 'required' ? value.filter((id) => !own?.includes(id)) : value;
    if (typeof value !== 'number') return undefined;
    return SETTINGS[key].unit === 'time' ? timeText(value, unit) : String(value);
  };
  const sensors =
    fleet.length === 1
      ? { sensors: String(fleet[0].count), speed: speedText(fleet[0].speed, unit) }
      : { fleet: fleet.map(({ count, speed }) => `${count}x${speedText(speed, unit)}`).join(', ') };
  const rules = ['period' as const, ...keysOf(RULES)].map((key) => [key, textOf(key)]);
  const { model, ...figures } = settings.aircraft ?? {};
  const flown = Object.entries(figures).map(([key, value]) => [
    key,
    `${value}${UNITS[SETTINGS[key as Key]?.unit] ?? ''}`,
  ]);
  return withTexts(sensors, { ...Object.fromEntries([...rules, ...flown]), aircraft: model });
}

/** A first guess for a new file, with which a few sensors cover a good part of it. */
export function suggestSettings({ metric, unit, site }: Places): Texts {
  // The median is not swayed by a few points far from the rest.
  const distances = Float64Array.from({ length: metric.size }, (_, point) => metric.distance(0, point))
    .filter(Number.isFinite)
    .sort();
  // A floor with a single point is about to get more.
  const width =
    2 * distances[distances.length >> 1] || (site?.floor ? 4 * site.floor.width * site.floor.resolution : 0);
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
