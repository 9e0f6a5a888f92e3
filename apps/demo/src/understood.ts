// How the text of a field was understood, in words to stand beside it.
import {
  type DistanceUnit,
  formatDuration,
  formatLength,
  formatNumber,
  parseDuration,
  parseFleet,
  parseLength,
  parseSpeed,
} from '@sweepcover/formats';
import { InputError } from '@sweepcover/graph-metric';
import type { Setting } from '@sweepcover/settings';
import { counted } from '@sweepcover/viewer/scene';
import { shownText, type Texts } from './work/work.js';

export interface Echo {
  readonly words: string;
  /** Whether a unit was assumed, or the text is not understood at all. */
  readonly doubtful?: boolean;
}

const isBare = (text: string): boolean => Number.isFinite(Number(text.replace(',', '.')));
const speedsOf = (fleet: string): string[] =>
  fleet.split(',').map((group) => group.replace(/^.*?[x×*]/i, ''));

/** An aircraft, or a speed with a unit, makes metres of a file's own unit. */
export function unitInUse(unit: DistanceUnit, { fleet, speed, aircraft }: Texts): DistanceUnit {
  const speeds = fleet ? speedsOf(shownText(fleet)) : [shownText(speed)];
  return unit === 'own' && (aircraft || !speeds.every(isBare)) ? 'metres' : unit;
}

function speedWords(speed: number, unit: DistanceUnit): string {
  if (unit === 'metres') return `${formatNumber(speed)} m/s = ${formatNumber(3.6 * speed)} km/h`;
  if (unit === 'own') return `${formatNumber(speed)} of the file's units per unit of time`;
  return speed === 1 ? "the file's travel times" : `the file's travel times ÷ ${formatNumber(speed)}`;
}

/** Text that reads back as exactly this time. */
export function timeText(seconds: number, unit: DistanceUnit): string {
  if (unit === 'own' || seconds === 0) return String(seconds);
  if (seconds % 3600 === 0) return `${seconds / 3600} h`;
  return seconds % 60 === 0 ? `${seconds / 60} min` : `${seconds} s`;
}

/** Text that reads back as exactly this speed. */
export function speedText(speed: number, unit: DistanceUnit): string {
  if (unit !== 'metres') return String(speed);
  const round = `${Math.round(3.6 * speed)} km/h`;
  return speed > 1 && speed % 1 !== 0 && parseSpeed(round) === speed ? round : `${speed} m/s`;
}

function echoOf({ unit: kind, parse, label, placeholder }: Setting, text: string, unit: DistanceUnit): Echo {
  const quantity = (words: string, doubtful: boolean): Echo => ({
    words: doubtful ? `No unit: ${words}` : words,
    doubtful,
  });
  const bare = isBare(text) && Number(text) !== 0;
  const value = parse(text, label);
  switch (kind) {
    case 'speed':
      // Only the sensors' own speed is left as text, to be read in the file's unit.
      return typeof value === 'number'
        ? quantity(speedWords(value, 'metres'), bare)
        : quantity(speedWords(parseSpeed(text), unit), bare && unit === 'metres');
    case 'fleet': {
      const groups = parseFleet(text).map(({ count, speed }) => `${count} at ${speedWords(speed, unit)}`);
      return quantity(groups.join('; '), unit === 'metres' && speedsOf(text).some(isBare));
    }
    case 'time': {
      const seconds = parseDuration(text);
      if (unit === 'own') return { words: `${formatNumber(seconds)} units of time`, doubtful: !isBare(text) };
      return quantity(formatDuration(seconds), bare);
    }
    case 'length': {
      const length = parseLength(text);
      if (unit === 'own') return { words: `${formatNumber(length)} of the file's units` };
      return quantity(formatLength(length), bare);
    }
    case 'number':
      return { words: placeholder === 'number' ? '' : `${formatNumber(Number(value))} ${placeholder}` };
    case 'share':
      return { words: `${formatNumber(100 * Number(value))}%` };
    default:
      return { words: '' };
  }
}

/** `unit` is that of the lengths and times that the setting is about. */
export function understood(setting: Setting, text: string, unit: DistanceUnit): Echo {
  try {
    return text === '' ? { words: '' } : echoOf(setting, text, unit);
  } catch (error) {
    if (error instanceof InputError) return { words: 'Not understood', doubtful: true };
    throw error;
  }
}

/** The points that a list of ids was taken to mean, by name. */
export function understoodPoints(found: readonly (string | undefined)[]): Echo {
  if (found.includes(undefined)) return { words: 'Not all are among the points', doubtful: true };
  return { words: found.length > 3 ? counted(found.length, 'point') : found.join(', ') };
}
