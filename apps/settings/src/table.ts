import { InputError } from '@sweepcover/graph-metric';
import type { Group, Setting, ValuesOf } from './setting.js';
import { AIRCRAFT } from './table/aircraft.js';
import { MISSION, OUTPUT } from './table/output.js';
import { QUESTION } from './table/question.js';
import { READING } from './table/reading.js';
import { RULES } from './table/rules.js';
import { SITE } from './table/site.js';
import { SOLVER } from './table/solver.js';

const ALL = { ...QUESTION, ...RULES, ...AIRCRAFT, ...READING, ...SITE, ...SOLVER, ...OUTPUT, ...MISSION };

export type Key = keyof typeof ALL;
export type Values = ValuesOf<typeof ALL>;
/** What a message calls a setting: its flag in the command, and its label in a form. */
export type Naming = (key: Key) => string;

/** Every setting of the command and of the demo. */
export const SETTINGS: Readonly<Record<Key, Setting>> = ALL;

export const isKey = (name: string): name is Key => Object.hasOwn(SETTINGS, name);
export const keysOf = <G extends Group>(group: G): (keyof G & Key)[] =>
  Object.keys(group) as (keyof G & Key)[];

export const byFlag: Naming = (key) =>
  `--${SETTINGS[key].flag ?? key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
export const byLabel: Naming = (key) => SETTINGS[key].label;

/** Runs `work`, and lays any bad input that it meets at a setting. */
export function at<T>(key: Key, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, { option: key }) : error;
  }
}

/** The values of the settings whose texts are given. An error's `location.option` is the key. */
export function parseSettings(
  texts: { readonly [K in Key]?: string | readonly string[] },
  name: Naming,
): Values {
  const given = keysOf(SETTINGS).flatMap((key) => {
    const { parse, repeatable } = SETTINGS[key];
    const values = [texts[key] ?? []].flat().map((text) => at(key, () => parse(text, name(key))));
    return values.length > 0 ? [[key, repeatable ? values : values.at(-1)]] : [];
  });
  return Object.fromEntries(given);
}

/** Those of the values that are given, and belong to a group. */
export function valuesOf<G extends Group>(group: G, values: Values): ValuesOf<G> {
  const given = keysOf(group).filter((key) => values[key] !== undefined);
  return Object.fromEntries(given.map((key) => [key, values[key]])) as ValuesOf<G>;
}
