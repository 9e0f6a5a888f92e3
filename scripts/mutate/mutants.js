// What became of the mutants, and which survivors have been explained.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../lib/workspace.js';

/**
 * @typedef {{ line: number, column: number }} Place
 * @typedef {{ status: string, replacement: string, location: { start: Place, end: Place } }} Mutant
 * @typedef {{ files: Record<string, { source: string, mutants: Mutant[] }> }} Report Stryker's, by file.
 */

export const EXPLANATIONS = 'scripts/mutate/survivors.txt';

/** @param {Mutant} mutant @returns {boolean} */
const survives = ({ status }) => status === 'Survived' || status === 'NoCoverage';

/** @param {Mutant} mutant @returns {boolean} */
const timedOut = ({ status }) => status === 'Timeout';

/** What is still in doubt, as Stryker takes it: the mutants not killed, and all of a changed file. @param {Report} report @returns {string[]} */
export function openPlaces({ files }) {
  const places = Object.entries(files).flatMap(([file, { source, mutants }]) => {
    if (readFileSync(join(ROOT, file), 'utf8') !== source) return [file];
    // It reports columns from 1, and takes them from 0.
    return mutants
      .filter((mutant) => survives(mutant) || timedOut(mutant))
      .map(
        ({ location: { start, end } }) =>
          `${file}:${start.line}:${start.column - 1}-${end.line}:${end.column - 1}`,
      );
  });
  return [...new Set(places)];
}

/** An earlier report, brought up to date by a later one of some of its mutants. @param {Report} earlier @param {Report} later @returns {Report} */
export function updated(earlier, later) {
  /** @param {Mutant} mutant @returns {[string, Mutant]} */
  const entry = (mutant) => [
    JSON.stringify([mutant.location.start, mutant.location.end, mutant.replacement]),
    mutant,
  ];
  const files = { ...earlier.files };
  for (const [file, { source, mutants }] of Object.entries(later.files)) {
    const kept = files[file]?.source === source ? files[file].mutants : [];
    files[file] = { source, mutants: [...new Map([...kept, ...mutants].map(entry)).values()] };
  }
  return { files };
}

/** A mutant in words that outlast a change of line numbers. @param {string} file @param {string} source @param {Mutant} mutant @returns {string} */
function describe(file, source, { replacement, location: { start, end } }) {
  const lines = source.split('\n').slice(start.line - 1, end.line);
  lines[lines.length - 1] = lines[lines.length - 1].slice(0, end.column - 1);
  const [before, after] = [lines.join(' ').slice(start.column - 1), replacement].map((code) =>
    code.replace(/\s+/g, ' ').slice(0, 70).trim(),
  );
  return `${file.split('/').at(-1)}  ${before}  →  ${after}`;
}

/** Prints the survivors that are not explained, and says whether there is none. @param {string} name @param {Report} report @returns {boolean} */
export function judge(name, { files }) {
  const explained = readFileSync(join(ROOT, EXPLANATIONS), 'utf8')
    .split('\n')
    .map((line) => line.trim());
  const open = Object.entries(files).flatMap(([file, { source, mutants }]) =>
    mutants
      .filter(survives)
      .sort((a, b) => a.location.start.line - b.location.start.line)
      .flatMap((mutant) => {
        const words = describe(file, source, mutant);
        // A line explains one mutant, though the same words may fit several.
        const at = explained.indexOf(words);
        if (at >= 0) explained[at] = '';
        return at >= 0 ? [] : [`line ${mutant.location.start.line} of ${words}`];
      }),
  );
  const tried = Object.values(files).flatMap(({ mutants }) =>
    mutants.filter(({ status }) => status !== 'Ignored'),
  );
  const counts = `${tried.filter(timedOut).length} ran out of time, ${tried.filter(survives).length} survive`;
  console.log(
    [`${name}: ${tried.length} mutants, ${counts}, ${open.length} unexplained`, ...open].join('\n  '),
  );
  return open.length === 0;
}
