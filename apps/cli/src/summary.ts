// The answer in words, for a person.
import {
  type Aircraft,
  type Plan,
  type PlanSettings,
  type UncoveredReason,
  whyUncovered,
} from '@sweepcover/bsc';
import {
  formatDuration,
  formatLength,
  formatNumber,
  type Places,
  type SavedPaths,
} from '@sweepcover/formats';
import type { Coverage, Guarantee } from '@sweepcover/mop';
import { nameOf } from './input.js';
import { labelsOf, pointNotes, rangeWords, roadNotes } from './read-facts.js';
import { floorWords, siteFacts } from './site-facts.js';
import { table } from './terminal.js';

const MOST_ROWS = 20;
const STOPS_WIDTH = 32;

const NO_RATIO: Record<Extract<Guarantee, { established: false }>['reason'], string> = {
  stopped: 'the run was stopped before it was established',
  rules: 'its proof does not cover these patrol rules',
  'one-way': 'some costs differ by direction',
  'triangle-inequality': 'the distances break the triangle inequality',
};

const CUT_SHORT = {
  'time-limit': 'the time limit ended the run before its usual work was done; more time may do better',
  signal: 'the run was interrupted before its usual work was done; a full run may do better',
};

const REASONS: Record<UncoveredReason, string> = {
  'out-of-range': 'out of range of the bases',
  'cut-off': 'cut off, with no way there and back',
  'not-worth-it': 'not worth the time',
};

export const fact = (label: string, words: string): string => `${label.padEnd(11)}${words}`;

/** Rounded down, so that 100% means all. */
export const percent = (part: number, whole: number): string =>
  `${whole > 0 ? Math.floor((1000 * part) / whole + 1e-9) / 10 : 100}%`;

export const isWeighted = ({ weights }: Places): boolean =>
  Array.from(weights ?? []).some((weight) => weight !== 1);

export const totalWeight = ({ weights, ids }: Places): number =>
  weights ? Array.from(weights).reduce((sum, weight) => sum + weight, 0) : ids.length;

export function fileFacts(path: string, places: Places, network: readonly string[] = []): string[] {
  const columns = Object.entries(places.columns).map(([role, name]) =>
    name.toLowerCase().startsWith(role) ? name : `${name} as ${role}`,
  );
  const [files, floor] = [network.map(nameOf).join(', '), floorWords(places)];
  return [
    fact(
      'Points',
      `${formatNumber(places.ids.length)} from ${nameOf(path)} (${places.format})${pointNotes(places)}`,
    ),
    ...(columns.length > 0 ? [fact('Columns', columns.join(', '))] : []),
    ...(isWeighted(places) ? [fact('Weights', rangeWords(places.weights ?? [], formatNumber))] : []),
    ...(network.length > 0
      ? [floor ? fact('Floor', `${files} (${floor})`) : fact('Roads', files + roadNotes(places))]
      : []),
    ...siteFacts(places).map(([label, words]) => fact(label, words)),
  ];
}

export function coveredFact(
  { coveredCount, coveredWeight }: Pick<Coverage, 'coveredCount' | 'coveredWeight'>,
  places: Places,
): string {
  const total = totalWeight(places);
  const weight = isWeighted(places)
    ? `, weight ${formatNumber(coveredWeight)} of ${formatNumber(total)}`
    : '';
  const count = `${formatNumber(coveredCount)} of ${formatNumber(places.ids.length)} points`;
  return fact('Covered', `${count}${weight}${total > 0 ? ` (${percent(coveredWeight, total)})` : ''}`);
}

function coverageFacts(result: Coverage, places: Places, rivals: string): string[] {
  const { coveredWeight, upperBound, guarantee, method } = result;
  const most = isWeighted(places) ? `a weight of ${formatNumber(upperBound)}` : formatNumber(upperBound);
  const standing =
    coveredWeight >= upperBound
      ? 'this is optimal'
      : `this is at least ${percent(coveredWeight, upperBound)} of the best`;
  const promise = guarantee.established
    ? `the ${method} method never gives less than ${percent(guarantee.ratio, 1)} of the best`
    : `no ratio is promised, as ${NO_RATIO[guarantee.reason]}; the result and the bound hold`;
  const showsMore =
    coveredWeight >= upperBound || (guarantee.established && coveredWeight > guarantee.ratio * upperBound);
  return [
    coveredFact(result, places),
    fact('Bound', `no ${rivals} can cover more than ${most}, so ${standing}`),
    ...(showsMore ? [] : [fact('Guarantee', promise)]),
    ...cutShortFacts(result),
  ];
}

export function cutShortFacts({ cutShort }: Coverage): string[] {
  return cutShort ? [fact('Cut short', CUT_SHORT[cutShort])] : [];
}

/** A share to cover. */
export function goalWords(places: Places, cover: number): string {
  return `${cover === 1 ? 'all' : `${formatNumber(100 * cover)}%`} of the ${isWeighted(places) ? 'weight' : 'points'}`;
}

/** Why points are left out or, if none is, what to ask next. */
function uncoveredFacts(plan: Plan, places: Places): string[] {
  if (plan.coveredCount === plan.pointCount)
    return [fact('Uncovered', 'none: all is covered, and "sweepcover period" finds how often it could be')];
  const reasons = whyUncovered(places.metric, plan, places);
  const lines = Object.entries(REASONS).flatMap(([reason, words]) => {
    const ids = places.ids.filter((_, point) => reasons[point] === reason);
    return ids.length > 0
      ? `${formatNumber(ids.length)} ${words}: ${firstFew(labelsOf(ids.slice(0, STOPS_WIDTH), places))}`
      : [];
  });
  return lines.map((line, index) => fact(index === 0 ? 'Uncovered' : '', line));
}

/** As many as fit in `width` characters. */
function firstFew(ids: readonly string[], width = STOPS_WIDTH): string {
  const letters = [...ids.slice(0, width).join(', ')];
  if (letters.length <= width) return letters.join('');
  return `${letters
    .slice(0, width - 1)
    .join('')
    .replace(/,[^,]*$/, ', ')}…`;
}

function aircraftWords({ model = 'an aircraft', altitude, acceleration, climb, descent }: Aircraft): string {
  const height = altitude === undefined ? '' : ` at ${formatLength(altitude)}`;
  const [a, up, down] = [acceleration, climb, descent].map(formatNumber);
  return `${model}${height} (${a} m/s², ${up} m/s up, ${down} m/s down)`;
}

/** The rules as they were understood, so that a misread unit shows. */
export function ruleFact(settings: PlanSettings, places: Places): string {
  const { unit, periods, dwells } = places;
  const time = (
    name: 'period' | 'dwell' | 'endurance' | 'recharge',
    own: Places['periods'] = [],
  ): string[] => {
    const value = settings[name];
    const range = rangeWords(own, (seconds) => formatDuration(seconds, unit));
    const fromFile = `${name} ${range} from the file`;
    if (value === undefined || (value === 0 && name !== 'period')) return range ? [fromFile] : [];
    if (!range) return [`${name} ${formatDuration(value, unit)}`];
    const hasBlanks = Array.from(own).some((seconds) => typeof seconds !== 'number');
    return [hasBlanks ? `${fromFile}, and ${formatDuration(value, unit)} where it gives none` : fromFile];
  };
  const list = (name: 'bases' | 'required'): string[] => {
    const labels = labelsOf(settings[name] ?? [], places);
    return labels.length > 0 ? [`${name} ${firstFew(labels, labels === settings[name] ? 24 : 40)}`] : [];
  };
  const rules = [
    time('period', periods),
    (settings.periodFactor ?? 1) === 1
      ? []
      : [`every period × ${formatNumber(settings.periodFactor as number)}`],
    time('dwell', dwells),
    list('required'),
    list('bases'),
    time('endurance'),
    time('recharge'),
    settings.reserve ? [`reserve ${formatNumber(100 * settings.reserve)}%`] : [],
    settings.aircraft ? [aircraftWords(settings.aircraft)] : [],
  ];
  return fact('Rules', rules.flat().join('; '));
}

function speedWords(speed: number, { unit }: Places): string {
  return unit === 'metres' ? `${formatNumber(speed)} m/s` : formatNumber(speed);
}

export function sensorFact({ settings: { fleet }, routes }: Plan, places: Places): string {
  const used = routes.reduce((sum, { sensors }) => sum + sensors.length, 0);
  const spare = fleet.reduce((sum, { count }) => sum + count, 0) - used;
  const groups = fleet.map(
    ({ count, speed }) => `${formatNumber(count)} at speed ${speedWords(speed, places)}`,
  );
  return fact(
    'Sensors',
    `${groups.join(', ')}; ${spare > 0 ? `${formatNumber(spare)} spare` : 'none spare'}`,
  );
}

function listing<T>(header: readonly string[], items: readonly T[], cells: (item: T) => string[]): string[] {
  if (items.length === 0) return [];
  const rows = items.slice(0, MOST_ROWS).map((item, index) => [String(index + 1), ...cells(item)]);
  const more =
    items.length > MOST_ROWS
      ? [`… and ${formatNumber(items.length - MOST_ROWS)} more: --json lists them all`]
      : [];
  return ['', ...table([header, ...rows], { endsInText: true }), ...more];
}

export function planSummary(plan: Plan, places: Places): string[] {
  return [
    ruleFact(plan.settings, places),
    sensorFact(plan, places),
    ...coverageFacts(plan, places, 'schedule'),
    ...uncoveredFacts(plan, places),
    ...routeTable(plan, places),
  ];
}

export function routeTable(plan: Plan, places: Places): string[] {
  const mixed = plan.settings.fleet.length > 1;
  const header = [
    'Route',
    'Sensors',
    ...(mixed ? ['Numbers', 'Speed'] : []),
    'Points',
    'Length',
    'Lap',
    'Stops',
  ];
  return listing(header, plan.routes, ({ sensors, speed, stops, length, lapTime }) => [
    formatNumber(sensors.length),
    ...(mixed
      ? [
          firstFew(
            sensors.map(({ number }) => String(number)),
            16,
          ),
          speedWords(speed, places),
        ]
      : []),
    formatNumber(new Set(stops).size),
    formatLength(length, places.unit),
    stops.length === 1 ? 'parked' : formatDuration(lapTime, places.unit),
    firstFew(labelsOf(stops, places)),
  ]);
}

export function pathsSummary(saved: SavedPaths, places: Places): string[] {
  const spent = saved.paths.reduce((sum, { length }) => sum + length, 0);
  return [
    fact(
      'Budget',
      `${formatLength(spent, places.unit)} used of ${formatLength(saved.settings.budget, places.unit)}`,
    ),
    ...coverageFacts(saved, places, 'such paths'),
    ...listing(['Path', 'Points', 'Length', 'Stops'], saved.paths, ({ stops, length }) => [
      formatNumber(stops.length),
      formatLength(length, places.unit),
      firstFew(labelsOf(stops, places)),
    ]),
  ];
}
