// All that the user has given and got, as one value. It is what is stored, saved, opened and undone.
import type { CurvePoint, Plan } from '@sweepcover/bsc';
import type { Key } from '@sweepcover/settings';
import type { Source } from './source.js';

export const QUESTIONS = {
  coverage: 'Most coverage',
  fleet: 'Fewest sensors',
  period: 'Shortest period',
} as const;
export type Question = keyof typeof QUESTIONS;

/** Settings as they were typed. Points that were picked are a list, since an id may hold a comma. */
export type Texts = { readonly [K in Key]?: string | readonly string[] };

/** What the user has set for a point, in place of what its file says. A null time is the patrol's own. */
export interface PointValues {
  readonly weight?: number;
  readonly period?: number | null;
  readonly dwell?: number | null;
  readonly required?: false;
}

/** What is asked about the points. */
export interface Brief {
  readonly question: Question;
  readonly texts: Texts;
  readonly values: readonly (readonly [id: string, values: PointValues])[];
}

/** The answer to `fleet` or `period`, besides its plan. */
export type Sought =
  | { readonly sensors: number; readonly lowerBound: number; readonly curve: readonly CurvePoint[] }
  | { readonly period: number; readonly lowerBound: number }
  | { readonly factor: number; readonly lowerBound: number };

export interface Answer {
  /** What it answers. The forms may have changed since. */
  readonly brief: Brief;
  readonly plan: Plan;
  readonly sought?: Sought;
  /** Whether it came from a saved plan, whose bound cannot be checked. */
  readonly opened?: boolean;
}

export interface Work {
  readonly source: Source;
  readonly brief: Brief;
  /** The settings that the user typed, which are not guessed again for another file. */
  readonly typed: readonly Key[];
  /** The last good answer for this source. */
  readonly answer?: Answer;
}

/** What was found, and the bound on the best possible: a weight, a count of sensors, a period or a factor. */
export interface Figures {
  readonly found: number;
  readonly bound: number;
}

export function figuresOf({ plan, sought }: Pick<Answer, 'plan' | 'sought'>): Figures {
  if (!sought) return { found: plan.coveredWeight, bound: plan.upperBound };
  const found = 'sensors' in sought ? sought.sensors : 'period' in sought ? sought.period : sought.factor;
  return { found, bound: sought.lowerBound };
}

/** 0 if the answer is proven optimal. */
export function gapOf(answer: Pick<Answer, 'plan' | 'sought'>): number {
  const { found, bound } = figuresOf(answer);
  return Math.max(0, answer.sought ? found * (1 - 1e-9) - bound : bound - found);
}

/** They change how a plan is handed over, and not the plan. */
export const SHIFT_KEYS: readonly Key[] = ['start', 'duration', 'laps'];

export const shownText = (text: Texts[Key]): string =>
  typeof text === 'string' ? text : (text?.join(', ') ?? '');

/** The texts with some changed. One that is blank goes. */
export function withTexts(texts: Texts, changes: Texts): Texts {
  return Object.fromEntries(Object.entries({ ...texts, ...changes }).filter(([, text]) => text?.length));
}

export function textsAmong(texts: Texts, keys: readonly Key[]): Texts {
  return Object.fromEntries(keys.flatMap((key) => (texts[key]?.length ? [[key, texts[key]]] : [])));
}
