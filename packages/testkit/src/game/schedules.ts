// The optimum of all schedules, periodic or not, as a finite game on the sensors' positions and the points' waits.
//
// A sensor goes straight from stop to stop, and stays at each for its dwell, and at a base for the recharge too. It
// may linger first, and then counts as arriving at every moment; that is how a parked sensor watches without a
// break, and it does all that a slower speed could. A wait runs from one arrival of any sensor to the next. With
// bases, every sensor calls at one again and again. So each plan that `verify` accepts is a schedule here.
//
// Whole ticks lose nothing. Every rule says that two moments are at most, or at least, a whole time apart, and that
// stays so when all moments are rounded down.
import { type Distances, sumOver } from '../subsets.js';
import { boardOf, type GameRules } from './board.js';
import { Game } from './game.js';

/**
 * The most weight that any schedule covers, or −Infinity if none covers the required points. Periods, stays, the
 * endurance and each length over each speed must be whole. Meant for about 6 points, 3 sensors and periods up to 20.
 */
export function bestCoverageOfAll(distances: Distances, rules: GameRules): number {
  return heaviestSet(distances, rules, 0);
}

/**
 * The fewest sensors of `rules.speed` with which any schedule covers the required points and `weight`, which is
 * by default all there is. Infinity if `most` are too few.
 */
export function fewestSensorsOfAll(
  distances: Distances,
  rules: GameRules,
  { most, weight }: { readonly most: number; readonly weight?: number },
): number {
  const least = weight ?? sumOver(2 ** distances.length - 1, boardOf(distances, rules).weights);
  for (let sensors = 1; sensors <= most; sensors++) {
    if (heaviestSet(distances, { ...rules, sensors, fleet: undefined }, least) >= least) return sensors;
  }
  return Infinity;
}

function heaviestSet(distances: Distances, rules: GameRules, least: number): number {
  const board = boardOf(distances, rules);
  const all = 2 ** distances.length - 1;
  const best = Array.from({ length: all + 1 }, (_, set) => ({ set, weight: sumOver(set, board.weights) }))
    .filter(({ set, weight }) => weight >= least && (set & board.required) === board.required)
    .sort((a, b) => b.weight - a.weight)
    .find(({ set }) => {
      if (set === 0 || board.travel.length === 0) return set === 0;
      const stops = rules.stopsAnywhere ? all : set;
      return (board.bases === 0 || (stops & board.bases) !== 0) && new Game(board, set, stops).canBeWon();
    });
  return best?.weight ?? -Infinity;
}
