// The flags, in the groups that commands share. A quantity stays text until the file's unit is known.

import { parseDuration, type SavedInput } from '@sweepcover/formats';
import { InputError } from '@sweepcover/graph-metric';
import type { Method } from '@sweepcover/mop';
import { Option } from 'commander';

export interface OutputFlags {
  readonly json?: boolean;
  readonly out?: readonly string[];
  readonly altitude?: string;
  readonly laps?: number;
}

export interface SolverFlags {
  readonly method?: Method;
  readonly timeLimit?: number;
  readonly seed?: number;
  readonly threads?: number;
}

export interface RuleFlags {
  readonly sensors?: number;
  readonly speed?: string;
  readonly fleet?: string;
  readonly period?: string;
  readonly dwell?: string;
  readonly require?: readonly string[];
  readonly base?: readonly string[];
  readonly endurance?: string;
  readonly recharge?: string;
}

export interface PathFlags {
  readonly paths?: number;
  readonly budget?: string;
}

/** Each command takes some of these. */
export interface Flags extends SavedInput, OutputFlags, SolverFlags, RuleFlags, PathFlags {
  readonly from?: string;
  readonly cover?: number;
}

function refuse(flag: string, expected: string, text: string): never {
  throw new InputError(`${flag} must be ${expected}, but is ${JSON.stringify(text)}`);
}

function wholeNumber(syntax: string, help: string, least: number, most: number): Option {
  const option = new Option(syntax, help);
  return option.argParser((text) => {
    const value = /^\d+$/.test(text) ? Number(text) : Number.NaN;
    return value >= least && value <= most
      ? value
      : refuse(`--${option.name()}`, `a whole number from ${least} to ${most}`, text);
  });
}

function repeatable(syntax: string, help: string): Option {
  return new Option(syntax, help).argParser((text, earlier: string[] = []) => [...earlier, text]);
}

/** A bare 1 is the whole, so a bare 90 is refused rather than guessed to be a percentage. */
function parseShare(text: string): number {
  const [, digits, percent] = /^(\d*\.?\d+)\s*(%?)$/.exec(text) ?? [];
  const share = Number(digits) / (percent ? 100 : 1);
  return share > 0 && share <= 1
    ? share
    : refuse('--cover', 'a share above 0 and up to all, such as 90% or 0.9', text);
}

function parseWeight(text: string): number {
  return /^\d*\.?\d+$/.test(text) ? Number(text) : refuse('--missing-weight', 'a number of 0 or more', text);
}

function group(heading: string, options: Option[]): Option[] {
  return options.map((option) => option.helpGroup(heading));
}

export const SPEED = new Option('--speed <speed>', 'their speed: 12m/s, 60km/h, 30kn');
export const PERIOD = new Option('--period <time>', 'the longest that a point may wait: 45min, 8h');
export const COVER = new Option(
  '--cover <share>',
  'how much of the weight to cover (default: 100%)',
).argParser(parseShare);
export const FROM = new Option('--from <plan.json>', 'start from an earlier plan');

export const FLEET = [
  wholeNumber('--sensors <count>', 'how many sensors there are', 1, 10_000),
  SPEED,
  new Option('--fleet <groups>', 'or sensors of several speeds: 3x12m/s,2x20m/s').conflicts([
    'sensors',
    'speed',
  ]),
];

export const PATHS = [
  wholeNumber('--paths <count>', 'how many paths', 1, 1_000_000),
  new Option('--budget <length>', 'the most that their lengths may add up to: 20km'),
];

export const RULES = group('Patrol rules:', [
  new Option('--dwell <time>', 'the time spent at each stop'),
  repeatable('--require <ids>', 'points that must be covered: A,B'),
  repeatable('--base <ids>', 'each route passes through one of these points'),
  new Option('--endurance <time>', 'the most travel and dwell between base visits'),
  new Option('--recharge <time>', 'the time that each base visit takes'),
]);

export const INPUT = group('Input (a column is a name, or a number from 1):', [
  new Option('--id <column>', 'the ids of the points'),
  new Option('--lat <column>', 'their latitudes'),
  new Option('--lon <column>', 'their longitudes'),
  new Option('--x <column>', 'their x on a plane'),
  new Option('--y <column>', 'their y on a plane'),
  new Option('--weight <column>', 'what each is worth'),
  new Option('--missing-weight <number>', 'the weight of a point whose cell is blank').argParser(parseWeight),
  new Option('--decimal <mark>', 'the decimal mark, where 1,234 could be either number').choices([
    'point',
    'comma',
  ]),
  new Option('--encoding <name>', 'the encoding of text that does not mark it: shift_jis'),
  new Option('--sheet <sheet>', 'the sheet of a workbook, by name or number'),
  new Option('--costs <matrix>', 'which matrix of an OSRM table to use').choices(['durations', 'distances']),
  repeatable('--network <file>', 'travel along these roads; give it twice for an edge list and its nodes'),
]);

export const SOLVER = group('Solver:', [
  new Option('--method <method>', 'how to solve (default: search)').choices(['search', 'certified', 'paper']),
  new Option('--time-limit <seconds>', 'stop after this long, reading and writing included').argParser(
    (text) => parseDuration(text, '--time-limit'),
  ),
  wholeNumber('--seed <number>', "the seed of the search's choices (default: 1)", 0, 2 ** 32 - 1),
  wholeNumber('--threads <count>', 'threads for the search (default: the cores)', 1, 256),
]);

export function outputOptions(extensions: string): Option[] {
  return group('Output:', [
    new Option('--json', 'print JSON in place of the summary'),
    repeatable('--out <file>', `write ${extensions}; may be repeated`),
  ]);
}

export const MISSION = group('Output:', [
  new Option('--altitude <height>', 'for a .plan mission, the height above take-off: 40m'),
  wholeNumber(
    '--laps <count>',
    'for a .plan mission, the laps before it returns (default: 32768)',
    2,
    32_768,
  ),
]);
