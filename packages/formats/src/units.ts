import type { SensorGroup } from '@sweepcover/bsc';
import { InputError } from '@sweepcover/graph-metric';
import { checkText } from '@sweepcover/graph-metric/internal';
import type { DistanceUnit } from './places.js';

type UnitTable = readonly (readonly [names: RegExp, size: number])[];

const METRES: UnitTable = [
  [/^(m|met(re|er)s?)$/, 1],
  [/^(km|kilomet(re|er)s?)$/, 1000],
  [/^cm$/, 0.01],
  [/^(ft|foot|feet)$/, 0.3048],
  [/^(mi|miles?)$/, 1609.344],
  [/^(nmi|nm)$/, 1852],
];
const SECONDS: UnitTable = [
  [/^(s|secs?|seconds?)$/, 1],
  [/^(m|mins?|minutes?)$/, 60],
  [/^(h|hrs?|hours?)$/, 3600],
  [/^(d|days?)$/, 86_400],
  [/^(w|weeks?)$/, 604_800],
];
const SPEED_NAMES: readonly (readonly [RegExp, string])[] = [
  [/^(kn|kts?|knots?)$/, 'nmi/h'],
  [/^(kph|kmh)$/, 'km/h'],
  [/^mph$/, 'mi/h'],
];

/** A comma is a decimal mark unless three digits follow it: `1,500` could be either number. */
const NUMBER = String.raw`(?:\d+,(?!\d{3}(?!\d))\d+|\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?`;
const QUANTITY = new RegExp(String.raw`^\+?(${NUMBER})\s*([a-z/ ]*)$`);
const CLOCK = /^(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)$/;

function sizeOf(table: UnitTable, name: string): number {
  return table.find(([names]) => names.test(name))?.[1] ?? Number.NaN;
}

/** The number, NaN if there is none, and its unit, empty if it is bare. */
function split(text: string): [value: number, unit: string] {
  const match = QUANTITY.exec(text.trim().toLowerCase());
  return match ? [Number(match[1].replace(',', '.')), match[2].replaceAll(' ', '')] : [Number.NaN, ''];
}

function accept(value: number, text: string, option: string, expected: string): number {
  if (Number.isFinite(value)) return value;
  throw new InputError(`${option} must be ${expected}, but is ${JSON.stringify(text)}`, { option });
}

/** Metres, from a text such as `20km`. A bare number comes back as it is. `option` is named in the error. */
export function parseLength(text: string, option = 'length'): number {
  const [value, unit] = split(checkText(option, text));
  const metres = unit === '' ? value : value * sizeOf(METRES, unit);
  return accept(metres, text, option, 'a length of 0 or more, such as 500, 20km or 3nmi');
}

function toSeconds(text: string): number {
  const clock = CLOCK.exec(text);
  if (clock) return 3600 * Number(clock[1]) + 60 * Number(clock[2]) + Number(clock[3]);
  const [value, unit] = split(text);
  if (!Number.isNaN(value)) return unit === '' ? value : value * sizeOf(SECONDS, unit);
  const parts = text.split(/(?<=[a-z])\s*(?=\d)/i).map(split);
  return parts.reduce((sum, [count, name]) => sum + count * sizeOf(SECONDS, name), 0);
}

/** Seconds, from a text such as `45min`, `1h30min` or `01:30:00`. A bare number comes back as it is. */
export function parseDuration(text: string, option = 'duration'): number {
  return accept(
    toSeconds(checkText(option, text).trim()),
    text,
    option,
    'a time of 0 or more, such as 90, 45min or 1h30min',
  );
}

function toMetresPerSecond(text: string): number {
  const [value, unit] = split(text);
  if (unit === '') return value;
  const [length, time = '', ...rest] = (SPEED_NAMES.find(([names]) => names.test(unit))?.[1] ?? unit).split(
    '/',
  );
  return rest.length > 0 ? Number.NaN : (value * sizeOf(METRES, length)) / sizeOf(SECONDS, time);
}

/** Metres a second, from a text such as `60km/h`, `12m/s` or `30kn`. A bare number comes back as it is. */
export function parseSpeed(text: string, option = 'speed'): number {
  return accept(
    toMetresPerSecond(checkText(option, text)) || Number.NaN,
    text,
    option,
    'above 0, such as 12m/s, 60km/h or 30kn',
  );
}

/** Groups of sensors, from a text such as `3x12m/s,2x20m/s`. */
export function parseFleet(text: string, option = 'fleet'): SensorGroup[] {
  return checkText(option, text)
    .split(',')
    .map((group) => {
      const [, count, speed = ''] = /^\s*(\d+)\s*[x×*](.*)$/i.exec(group) ?? [];
      const expected = 'counts and speeds above 0, such as 3x12m/s,2x20m/s';
      return {
        count: accept(Number(count) || Number.NaN, text, option, expected),
        speed: accept(toMetresPerSecond(speed) || Number.NaN, text, option, expected),
      };
    });
}

/** Whether a length, speed, fleet or time that parses names a unit. */
export function hasUnit(text: string): boolean {
  return /[a-z:]/i.test(text.replace(/\d\.?e[+-]?\d|\d\s*x/gi, ''));
}

/** A number for a person: whole from 1,000 up, else four significant digits. */
export function formatNumber(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  const size = Math.abs(value);
  if (size < 1000 || size >= 1e15) return String(Number(value.toPrecision(4)));
  return String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** A count with its noun, such as `1 row` or `1,200 rows`. */
export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** A time for a person, such as `1 h 30 min`. With a file's `own` units it is a bare number. */
export function formatDuration(seconds: number, unit: DistanceUnit = 'metres'): string {
  if (unit === 'own' || !Number.isFinite(seconds)) return formatNumber(seconds);
  if (seconds < 59.95) return `${Number(seconds.toPrecision(3))} s`;
  const [count, large, small] =
    seconds < 3599.5 ? [Math.round(seconds), 'min', 's'] : [Math.round(seconds / 60), 'h', 'min'];
  const head = `${formatNumber(Math.floor(count / 60))} ${large}`;
  return count % 60 === 0 ? head : `${head} ${count % 60} ${small}`;
}

/** A distance for a person, such as `12.5 km`, in the terms of the file that it comes from. */
export function formatLength(length: number, unit: DistanceUnit = 'metres'): string {
  if (unit !== 'metres') return formatDuration(length, unit);
  return length < 999.95 ? `${formatNumber(length)} m` : `${formatNumber(length / 1000)} km`;
}
