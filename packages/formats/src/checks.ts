// What the functions need of their arguments before they can say more of them.
import {
  checkChoice,
  checkDistances,
  checkList,
  checkObject,
  reject,
} from '@sweepcover/graph-metric/internal';
import type { Places } from './places.js';
import type { SavedResult } from './write/saved.js';

/** Refuses anything that lacks the `parts` of places that a function reads. */
export function checkPlaces(
  places: Partial<Places>,
  parts: readonly (keyof Places)[] = ['metric', 'ids'],
): void {
  const expected = 'what readPlaces gives';
  checkObject('places', places, expected);
  if (parts.some((part) => places[part] === undefined)) reject('places', expected, places);
  if (parts.includes('metric')) checkDistances(places.metric as Places['metric']);
  if (parts.includes('ids')) checkList('places.ids', places.ids, 'ids');
}

/** As far as the stops. The rest of a patrol plan is left to `verify`. */
export function checkResult(result: SavedResult): void {
  checkObject('result', result, 'a patrol plan, or saved paths');
  checkChoice('result.format', result.format, ['sweepcover-plan', 'sweepcover-paths']);
  checkObject('result.settings', result.settings);
  const [name, tracks] =
    result.format === 'sweepcover-plan' ? ['routes', result.routes] : ['paths', result.paths];
  checkList(`result.${name}`, tracks, name);
  for (const [i, track] of tracks.entries()) checkList(`result.${name}[${i}].stops`, track?.stops, 'ids');
}
