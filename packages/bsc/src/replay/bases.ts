import type { PlanSettings } from '../problem/plan.js';
import { atMost, type Findings } from './findings.js';
import type { Lap } from './lap.js';
import type { Sites } from './sites.js';
import { routeName, type Timetable } from './timetable.js';

/** If there are bases, each route must pass through one, and be back at one within the endurance. */
export function checkBases(
  { sites, laps }: Timetable,
  { endurance, reserve = 0 }: PlanSettings,
  findings: Findings,
): void {
  const limited = endurance !== undefined && findings.accept('the endurance', endurance);
  if (!(reserve >= 0 && reserve < 1)) findings.add(`the reserve must be from 0 up to 1, but is ${reserve}`);
  if (reserve > 0 && endurance === undefined) findings.add('the plan has a reserve, but no endurance');
  if (sites.bases.size === 0) {
    if (limited) findings.add('the plan has an endurance, but no base');
    return;
  }
  for (const [index, lap] of laps.entries()) {
    if (!lap) continue;
    const firstBase = lap.stops.findIndex((stop) => sites.bases.has(stop));
    if (firstBase < 0) findings.add(`${routeName(index)} passes through no base`);
    else if (limited) {
      const longest = longestSortie(sites, lap, firstBase);
      if (!atMost(longest, endurance * (1 - reserve))) {
        const kept = reserve > 0 ? `, less a reserve of ${endurance * reserve}` : '';
        findings.add(
          `${routeName(index)} is away from a base for ${longest}, but the endurance is ${endurance}${kept}`,
        );
      }
    }
  }
}

/** The most time from leaving a base to reaching the next. */
function longestSortie(sites: Sites, { stops, legTimes }: Lap, firstBase: number): number {
  let longest = 0;
  let away = 0;
  for (let step = 0; step < stops.length; step++) {
    const i = (firstBase + step) % stops.length;
    away = legTimes[i] + (sites.bases.has(stops[i]) ? 0 : away + sites.stays[stops[i]]);
    longest = Math.max(longest, away);
  }
  return longest;
}
