// The libraries and the command speak of options and flags. The page speaks of what its fields are called.
import { byFlag, byLabel, isKey, keysOf, SETTINGS } from '@sweepcover/settings';
import { QUESTIONS } from './work/work.js';

const LABELS = new Map(keysOf(SETTINGS).map((key) => [byFlag(key), byLabel(key)]));
/** The libraries' options that hold a value for each point. */
const COLUMNS: Readonly<Record<string, string>> = {
  periods: 'period',
  dwells: 'time on site',
  weights: 'weight',
};

/** The figures of a saved plan, which `verify` names. */
const FIGURES: Readonly<Record<string, string>> = {
  pointCount: 'the number of points',
  coveredCount: 'the number covered',
  coveredWeight: 'the covered weight',
  upperBound: 'the upper bound',
};

function openingWords(name: string, index: string | undefined): string | undefined {
  if (Object.hasOwn(COLUMNS, name) && index) return `the ${COLUMNS[name]} of point ${Number(index) + 1}`;
  return isKey(name) && SETTINGS[name].unit !== 'column' ? byLabel(name) : undefined;
}

function inOwnWords(text: string): string {
  return text
    .replace(/(?<=^|[\s(])--[a-z]+(?:-[a-z]+)*/g, (flag) =>
      LABELS.has(flag) ? `“${LABELS.get(flag)}”` : flag,
    )
    .replace(/(?<=^|\s)[a-z]+(?:[A-Z][a-z]+)+(?=[\s,:]|$)/g, (name) =>
      isKey(name) ? `“${byLabel(name)}”` : (FIGURES[name] ?? name),
    )
    .replace(/\b(is|was) undefined\b/g, '$1 blank');
}

/** A message as a sentence for the page. What it quotes from a file, and a file's name at its start, stay as they are. */
export function sentence(message: string): string {
  return message
    .replace(/"sweepcover (fleet|period)"/g, (_, question: 'fleet' | 'period') => `“${QUESTIONS[question]}”`)
    .replace(
      /^(\w+)(?:\[(\d+)\](?:\.\w+)?)?(?= (?:must|is|needs?|names) )/,
      (whole, name: string, index?: string) => openingWords(name, index) ?? whole,
    )
    .split(/("(?:[^"\\]|\\.)*")/)
    .map((part, index) => (index % 2 ? part : inOwnWords(part)))
    .join('')
    .replace(/^(?![xy] )[a-z](?=[a-z]*[ ,])/, (letter) => letter.toUpperCase());
}
