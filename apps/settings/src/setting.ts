import { parseDuration, parseLength } from '@sweepcover/formats';
import { InputError } from '@sweepcover/graph-metric';

/** What sort of thing a setting's text is. A form picks its control, and its way to echo the value, by this. */
export type Unit =
  | 'count'
  | 'number'
  | 'share'
  | 'time'
  | 'length'
  | 'speed'
  | 'fleet'
  | 'ids'
  | 'column'
  | 'choice'
  | 'file'
  | 'switch'
  | 'text';

/** How a setting's text is read. */
export interface Kind<Value> {
  readonly unit: Unit;
  /** What stands for the value in the command's help. */
  readonly placeholder: string;
  readonly choices?: readonly string[];
  /** `name` is what an error calls the setting. */
  parse(text: string, name: string): Value;
}

/** One row of the table. Its key there is the name of the libraries' option. */
export interface Setting<Value = unknown> extends Kind<Value> {
  /** What a form calls it. */
  readonly label: string;
  readonly help: string;
  /** The command's flag, without its dashes. Default: the key, in lower case with hyphens. */
  readonly flag?: string;
  /** Whether it may be given several times. Its value is then a list. */
  readonly repeatable?: boolean;
  /** The keys of the settings that it replaces. */
  readonly conflicts?: readonly string[];
}

export type Group = Readonly<Record<string, Setting>>;

/** The parsed values of a group's settings. */
export type ValuesOf<G extends Group> = {
  readonly [K in keyof G]?: G[K] extends { repeatable: true }
    ? readonly ReturnType<G[K]['parse']>[]
    : ReturnType<G[K]['parse']>;
};

export function refuse(name: string, expected: string, text: string): never {
  throw new InputError(`${name} must be ${expected}, but is ${JSON.stringify(text)}`);
}

/** Text that stays as it is, as when its meaning depends on the file of points. */
export function verbatim(unit: Unit, placeholder: string = unit): Kind<string> {
  return { unit, placeholder, parse: (text) => text };
}

export function wholeNumber(least: number, most: number, placeholder = 'count'): Kind<number> {
  return {
    unit: 'count',
    placeholder,
    parse(text, name) {
      const value = /^\d+$/.test(text) ? Number(text) : Number.NaN;
      return value >= least && value <= most
        ? value
        : refuse(name, `a whole number from ${least} to ${most}`, text);
    },
  };
}

export function choice<const T extends string>(placeholder: string, choices: readonly T[]): Kind<T> {
  return {
    unit: 'choice',
    placeholder,
    choices,
    parse: (text, name) =>
      choices.find((one) => one === text) ?? refuse(name, `one of ${choices.join(', ')}`, text),
  };
}

export const TIME: Kind<number> = { unit: 'time', placeholder: 'time', parse: parseDuration };
export const LENGTH: Kind<number> = { unit: 'length', placeholder: 'length', parse: parseLength };
/** It takes no value: any text but none turns it on. */
export const SWITCH: Kind<boolean> = { unit: 'switch', placeholder: '', parse: (text) => text !== '' };

export const NUMBER: Kind<number> = {
  unit: 'number',
  placeholder: 'number',
  parse: (text, name) =>
    /^\d*\.?\d+$/.test(text) ? Number(text) : refuse(name, 'a number of 0 or more', text),
};

/** A bare 1 is the whole, so a bare 90 is refused rather than guessed to be a percentage. */
export const SHARE: Kind<number> = {
  unit: 'share',
  placeholder: 'share',
  parse(text, name) {
    const [, digits, percent] = /^(\d*\.?\d+)\s*(%?)$/.exec(text) ?? [];
    const share = Number(digits) / (percent ? 100 : 1);
    return share > 0 && share <= 1
      ? share
      : refuse(name, 'a share above 0 and up to all, such as 90% or 0.9', text);
  },
};
