// The points that a person means, by id or by name.

import { InputError } from '@sweepcover/graph-metric';
import { checkText } from '@sweepcover/graph-metric/internal';
import { checkPlaces } from './checks.js';
import type { Places } from './places.js';
import { listOf, quote } from './read/reading.js';
import { sameName } from './read/table/names.js';

export interface NamedPoints {
  readonly ids: string[];
  /** Where a word could have meant another point, one line each. */
  readonly warnings: readonly string[];
}

const pointsWhere = (cells: readonly string[], test: (cell: string) => boolean): number[] =>
  cells.flatMap((cell, point) => (test(cell) ? [point] : []));

function pointsCalled(word: string, { names = [] }: Places): number[] {
  const exact = pointsWhere(names, (name) => name === word);
  return word === '' ? [] : exact.length > 0 ? exact : pointsWhere(names, (name) => sameName(name, word));
}

const isLeftOut = (word: string, { site }: Places): boolean =>
  Boolean(site?.leftOut.some(({ id }) => id === word));

function doubtsAbout(point: number, places: Places, option: string): string[] {
  const { ids, names, numberColumns = {} } = places;
  const id = ids[point];
  const called = (at: number): string => (names?.[at] ? ` (${quote(names[at])})` : '');
  const doubts = Object.entries(numberColumns).flatMap(([header, cells]) => {
    const isIt = (cell: string): boolean => cell !== '' && Number(cell) === Number(id);
    const other = isIt(cells[point]) ? -1 : cells.findIndex(isIt);
    if (other < 0) return [];
    const mend = `give --id ${/^[\w.-]+$/.test(header) ? header : quote(header)}`;
    return `ids are row numbers here, so ${option} ${id} is data row ${id}${called(point)}, but ${quote(header)} is ${id} in data row ${ids[other]}${called(other)}; to go by that column, ${mend}`;
  });
  const namesake = names?.[point] === id ? -1 : (names?.indexOf(id) ?? -1);
  if (namesake >= 0)
    doubts.push(`${option} ${id} was taken as an id, though it is also the name of ${quote(ids[namesake])}`);
  return doubts;
}

/** The ids of all the points of the area or line that a word names, if it names one. */
function shapeCalled(word: string, { ids, site }: Places, option: string): string[] | undefined {
  const shape = site?.shapes.find(({ id }) => id === word) ?? site?.shapes.find(({ name }) => name === word);
  if (!shape?.walledOff) return shape?.points.length ? shape.points.map((point) => ids[point]) : undefined;
  const lost = site?.leftOut.find(({ id }) => id.replace(/-+\d+$/, '') === shape.id);
  throw new InputError(`${option} names ${quote(word)}, part of which is ${lost?.reason ?? 'walled off'}`, {
    option,
  });
}

function notFound(word: string, named: readonly number[], places: Places, option: string): InputError {
  const { ids, names, readAs } = places;
  const examples = (words: readonly string[]): string =>
    words.filter(Boolean).slice(0, 3).map(quote).join(', ');
  let problem = `but no point has that id: the first are ${examples(ids)}`;
  if (names) problem += `; nor that name: the first are ${examples(names)}`;
  if (named.length > 1)
    problem = `which is the name of ${listOf(
      named.map((point) => ids[point]),
      5,
    )}: give the id of one`;
  if (readAs?.rowsLeftOut?.includes(word)) problem = 'whose row was left out, as it has no position';
  const lost = places.site?.leftOut.find(
    ({ id, name }) => id === word || (name !== undefined && sameName(name, word)),
  );
  if (lost && named.length === 0) problem = `which is ${lost.reason}`;
  return new InputError(`${option} names ${JSON.stringify(word)}, ${problem}`, { option });
}

/**
 * The ids of some points, from a list of their ids or names with commas. A text that is itself an id or a name stays
 * whole, and an id goes before a name. An area or a line stands for all its points.
 * `option` is named in the messages.
 */
export function findPoints(text: string, places: Places, option = 'ids'): NamedPoints {
  checkText(option, text);
  checkPlaces(places, ['ids']);
  const byId = new Map(places.ids.map((id, point) => [id, point]));
  const isWhole = byId.has(text) || isLeftOut(text, places) || pointsCalled(text, places).length > 0;
  const warnings: string[] = [];
  const ids = (isWhole ? [text] : text.split(',').map((word) => word.trim())).flatMap((word) => {
    const point = byId.get(word);
    if (isLeftOut(word, places)) throw notFound(word, [], places, option);
    const spread = point === undefined && shapeCalled(word, places, option);
    if (spread) return spread;
    if (point !== undefined) warnings.push(...doubtsAbout(point, places, option));
    const named = point === undefined ? pointsCalled(word, places) : [point];
    if (named.length !== 1) throw notFound(word, named, places, option);
    return places.ids[named[0]];
  });
  return { ids: [...new Set(ids)], warnings: warnings.slice(0, 5) };
}
