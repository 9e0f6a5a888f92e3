// Typed settings whose meaning depends on the file that they go with.

import { InputError } from '@sweepcover/graph-metric';
import { checkList, checkText } from '@sweepcover/graph-metric/internal';
import { checkPlaces } from './checks.js';
import type { Places } from './places.js';
import { plainName, remarksOf } from './read/table/names.js';
import { hasUnit } from './units.js';

/**
 * The places, with their unit as the text of a speed, a fleet or a length implies it: a file that names none is
 * taken to be in metres, with a warning. A unit that the file cannot have is refused.
 */
export function settleUnit(
  places: Places,
  text: string,
  option = 'speed',
): { readonly places: Places; readonly warnings: readonly string[] } {
  checkPlaces(places, ['unit']);
  const given = `${option} ${checkText(option, text)}`;
  if (places.unit === 'seconds' && !hasUnit(text) && text !== '1') {
    return {
      places,
      warnings: [`the file holds travel times, so ${given} is taken as a factor: 2 halves them`],
    };
  }
  if (places.unit === 'metres' || !hasUnit(text)) return { places, warnings: [] };
  if (places.unit === 'seconds') {
    throw new InputError(
      `${given} has a unit, but the file holds travel times: leave it out, or add --costs distances`,
      { option },
    );
  }
  const mend = "give a bare number, in the file's own unit";
  if (places.layout?.geographic)
    throw new InputError(`${given} has a unit, but the file's distances are not metres: ${mend}`, { option });
  const header = places.columns.x ?? '';
  const stated = remarksOf(header)[0] ?? plainName(header).slice(1);
  if (/^(km|kilomet(re|er)s?|cm|mm|ft|feet|mi|miles)$/.test(stated))
    throw new InputError(`${given} has a unit, but x and y are in ${stated}, not metres: ${mend}`, {
      option,
    });
  return {
    places: { ...places, unit: 'metres' },
    warnings: [
      `the file names no unit of length, so for ${given} its lengths are taken as metres; if they are not, ${mend}`,
    ],
  };
}

/** Some of `ids`, from a list with commas. A text that is itself an id stays whole. */
export function parseIds(text: string, ids: readonly string[], option = 'ids'): string[] {
  checkText(option, text);
  checkList('ids', ids, 'ids');
  const known = new Set(ids);
  const named = known.has(text) ? [text] : text.split(',').map((id) => id.trim());
  const unknown = named.find((id) => !known.has(id));
  if (unknown === undefined) return [...new Set(named)];
  const examples = ids.slice(0, 3).map((id) => JSON.stringify(id));
  throw new InputError(
    `${option} names ${JSON.stringify(unknown)}, but no point has that id: the first are ${examples.join(', ')}`,
    { option },
  );
}
