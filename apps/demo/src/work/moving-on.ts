// What stays of the work when another file of points is opened.
import { type Key, keysOf, SETTINGS } from '@sweepcover/settings';
import type { Reading } from '../worker/read.js';
import { namedIds } from './picks.js';
import { type Texts, textsAmong, type Work, withTexts } from './work.js';

/** Settings that name points, or mean nothing without a base. */
const TIED: readonly Key[] = [
  ...keysOf(SETTINGS).filter((key) => SETTINGS[key].unit === 'ids'),
  'endurance',
  'recharge',
  'reserve',
];

type Located = Pick<Reading, 'points' | 'layout'>;

/** Whether most points are there again, with the same id in the same place. Ids alone may be row numbers. */
export function isSameSite(earlier: Located, later: Located): boolean {
  const tags = ({ points, layout }: Located): string[] =>
    layout ? points.ids.map((id, point) => `${layout.x[point]} ${layout.y[point]} ${id}`) : [];
  const known = new Set(tags(earlier));
  return 2 * tags(later).filter((tag) => known.has(tag)).length > known.size;
}

/** For a newer version of the same points: the settings, less the points that have gone. */
export function keptFor(
  { brief, typed }: Work,
  earlier: Located,
  { points }: Located,
): Pick<Work, 'brief' | 'typed'> {
  const ids = new Set(points.ids);
  const left = (role: 'bases' | 'required'): string[] =>
    namedIds(brief.texts[role], earlier.points).filter((id) => ids.has(id));
  const texts = withTexts(brief.texts, { bases: left('bases'), required: left('required') });
  return { brief: { ...brief, texts, values: [] }, typed };
}

/** For other points: a guess, but for what the user typed about the fleet. */
export function guessedFor(work: Work | undefined, suggested: Texts): Pick<Work, 'brief' | 'typed'> {
  const typed = work?.typed.filter((key) => !TIED.includes(key)) ?? [];
  const texts = { ...suggested, ...textsAmong(work?.brief.texts ?? {}, typed) };
  return { brief: { question: work?.brief.question ?? 'coverage', texts, values: [] }, typed };
}
