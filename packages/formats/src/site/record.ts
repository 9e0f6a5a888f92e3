// A site in a saved plan.
import { checkPlaces, checkResult } from '../checks.js';
import type { Places } from '../places.js';
import type { SavedInput, SavedResult } from '../write/saved.js';

/** What to add to a saved plan's `input`, so that its site can be read again without the files of the zones. */
export function recordSite(
  places: Places,
): Pick<SavedInput, 'zones' | 'rallyPoints' | 'clearance' | 'spacing'> {
  checkPlaces(places, []);
  const { zones = [], rallyPoints = [], clearance = 0, spacing } = places.site ?? {};
  return {
    ...(zones.length > 0 && { zones }),
    ...(rallyPoints.length > 0 && { rallyPoints }),
    ...(clearance > 0 && { clearance }),
    ...(spacing !== undefined && { spacing }),
  };
}

/**
 * One line for each leg that enters a zone or a wall, or does not keep the clearance, up to 100. The zones are those
 * of the places and those that the result records. It shares no geometry with what found the legs.
 */
export async function checkLegs(result: SavedResult, places: Places): Promise<string[]> {
  checkResult(result);
  checkPlaces(places);
  if (!result.input?.zones?.length && !places.site?.zones.length && !places.site?.floor) return [];
  return (await import('./check-legs.js')).legProblems(result, places);
}
