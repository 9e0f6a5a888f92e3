// From flags to the libraries' options, in the units of the file.
import type { PatrolRules, SensorGroup } from '@sweepcover/bsc';
import {
  type Places,
  parseDuration,
  parseFleet,
  parseIds,
  parseLength,
  parseSpeed,
  settleUnit,
} from '@sweepcover/formats';
import { InputError } from '@sweepcover/graph-metric';
import type { PathFlags, RuleFlags } from './flags.js';
import { warn } from './terminal.js';

export function need<T>(value: T | undefined, flag: string, hint: string): T {
  if (value === undefined) throw new InputError(`${flag} is missing: ${hint}`);
  return value;
}

/** The places, with their unit as the flags imply it. A unit that they cannot have is refused. */
export function withUnit(read: Places, { speed, fleet, budget }: RuleFlags & PathFlags): Places {
  // Where the costs are travel times, a budget is a time as well.
  const lengths = { speed, fleet, budget: read.unit === 'seconds' ? undefined : budget };
  const [flag, text] = Object.entries(lengths).find(([, value]) => value !== undefined) ?? [];
  if (text === undefined) return read;
  const { places, warnings } = settleUnit(read, text, `--${flag}`);
  warn(warnings);
  return places;
}

function idsOf(flag: string, lists: readonly string[] | undefined, { ids }: Places): string[] | undefined {
  return lists && [...new Set(lists.flatMap((list) => parseIds(list, ids, flag)))];
}

/** The rules that the flags give. The others are undefined. */
export function givenRules(flags: RuleFlags, places: Places): PatrolRules {
  const time = (flag: 'period' | 'dwell' | 'endurance' | 'recharge'): number | undefined =>
    flags[flag] === undefined ? undefined : parseDuration(flags[flag], `--${flag}`);
  return {
    period: time('period'),
    dwell: time('dwell'),
    endurance: time('endurance'),
    recharge: time('recharge'),
    required: idsOf('--require', flags.require, places),
    bases: idsOf('--base', flags.base, places),
  };
}

/** The file's own columns and the flags together, with all that a patrol needs. */
export function patrolRules(flags: RuleFlags, places: Places): PatrolRules {
  const { ids, weights, periods, dwells } = places;
  const rules = givenRules(flags, places);
  if (ids.some((_, point) => (periods?.[point] ?? null) === null)) {
    need(rules.period, '--period', 'give the longest that a point may wait, such as --period 45min');
  }
  if (rules.endurance !== undefined || rules.recharge !== undefined) {
    need(rules.bases, '--base', '--endurance and --recharge need a point at which to recharge');
  }
  const required = [...new Set([...(places.required ?? []), ...(rules.required ?? [])])];
  return { ...rules, ids, weights, periods, dwells, required: required.length > 0 ? required : undefined };
}

export function speedOf({ speed }: RuleFlags, { unit }: Places): number {
  if (speed === undefined && unit === 'seconds') return 1;
  return parseSpeed(
    need(speed, '--speed', 'give the speed of the sensors, such as --speed 60km/h'),
    '--speed',
  );
}

export function fleetOf(flags: RuleFlags, places: Places): SensorGroup[] {
  if (flags.fleet !== undefined) return parseFleet(flags.fleet, '--fleet');
  const count = need(
    flags.sensors,
    '--sensors',
    'give how many there are, or ask "sweepcover fleet" how many are needed',
  );
  return [{ count, speed: speedOf(flags, places) }];
}

export function budgetOf(text: string, { unit }: Places): number {
  if (unit !== 'seconds') return parseLength(text, '--budget');
  if (/\dm$/i.test(text))
    throw new InputError(`the file holds travel times, so --budget ${text} is unclear: write min or s`);
  return parseDuration(text, '--budget');
}
