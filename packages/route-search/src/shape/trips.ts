import { type Model, TOLERANCE } from '../model.js';
import { hopsBetween } from './hops.js';
import { cheapestLeg, rotated } from './loops.js';

/**
 * Makes a loop keep the rules of bases: it starts at one, and calls at one before its endurance runs out.
 * Points that cannot be reached in this order are left out. A loop that keeps the rules keeps its stops,
 * less any call at the base where it already is.
 */
export function withTrips(model: Model, loop: readonly number[], speed: number): number[] {
  const { isBase, homes } = model;
  const stops = fromBase(model, loop);
  const range = speed * model.problem.endurance * (1 + 2 * TOLERANCE);
  // For each stop, the workload from there to the next base of the loop as it stands.
  const ahead = new Float64Array(stops.length + 1);
  for (let i = stops.length - 1; i > 0; i--) {
    if (isBase[stops[i]]) continue;
    ahead[i] =
      speed * model.service(stops[i]) + model.leg(stops[i], stops[(i + 1) % stops.length]) + ahead[i + 1];
  }

  const kept = [stops[0]];
  /** The workload since the last base, at each kept stop. */
  const used = [0];
  const arrival = (stop: number): number => used[used.length - 1] + model.leg(kept[kept.length - 1], stop);
  const goTo = (stop: number): void => {
    if (stop === kept[kept.length - 1]) return;
    used.push(isBase[stop] ? 0 : arrival(stop) + speed * model.service(stop));
    kept.push(stop);
  };
  const goIfSafe = (stop: number, onwards: number): boolean => {
    const home = isBase[stop] ? 0 : speed * model.service(stop) + model.leg(stop, homes[stop]);
    const safe = arrival(stop) + Math.min(onwards, home) <= range;
    if (safe) goTo(stop);
    return safe;
  };
  const goByBases = (stop: number, onwards: number): boolean => {
    if (goIfSafe(stop, onwards)) return true;
    const length = kept.length;
    const home = homes[kept[length - 1]];
    if (goIfSafe(home, 0)) {
      if (goIfSafe(stop, onwards)) return true;
      for (const base of hopsBetween(model, home, homes[stop], range)) goTo(base);
      if (goIfSafe(stop, onwards)) return true;
    }
    kept.length = used.length = length;
    return false;
  };
  for (let i = 1; i < stops.length; i++) goByBases(stops[i], ahead[i]);
  while (!goByBases(stops[0], 0)) kept.length = used.length = kept.length - 1;
  return kept.length > 1 ? kept.slice(0, -1) : kept;
}

/** The loop from one of its bases. If it has none, it gains the one that is the least out of its way. */
function fromBase(model: Model, stops: readonly number[]): number[] {
  const first = stops.findIndex((stop) => model.isBase[stop] === 1);
  if (first >= 0) return rotated(stops, first);
  const options = [...new Set(stops.map((stop) => model.homes[stop]))].map((base) => ({
    base,
    ...cheapestLeg(model, stops, base, base),
  }));
  const { base, place } = options.reduce((a, b) => (b.detour < a.detour ? b : a));
  return [base].concat(rotated(stops, place + 1));
}
