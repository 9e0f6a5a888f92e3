import { type Model, paceOf } from '../model.js';
import { BREAK, type Team } from '../problem.js';
import { longestLegs } from './loops.js';

/** What it is worth to keep each point. Infinity keeps it whatever happens. */
export type Worth = (point: number) => number;

/** A loop of more stops is cut in fewer rounds, and its long stretches are tried from only some of its stops. */
const LONG_LOOP = 2000;

/** A stretch of a loop that could be left out. It may run past the end of the array. */
interface Cut {
  readonly start: number;
  readonly length: number;
  readonly saving: number;
  /** Worth lost for each unit of the excess that it removes. */
  readonly rate: number;
}

/**
 * Leaves out the stretches of a loop that are worth the least for their workload: enough for a share of the
 * excess, since each cut changes what the others save. Returns undefined if no point may go.
 */
export function shrink(model: Model, team: Team, excess: number, worth: Worth): number[] | undefined {
  const { stops } = team;
  const size = stops.length;
  const cuts = findCuts(model, team, excess, worth);
  if (cuts.length === 0) return dropAtLongestLegs(model, stops, worth);
  const rates = Float64Array.from(cuts, (cut) => cut.rate).sort();
  const dearest = rates[Math.floor(cuts.length / 8)];
  const gone = new Uint8Array(size);
  const wanted = size > LONG_LOOP && excess < 0.03 * model.capacity(team) ? excess : excess / 2;
  let saved = 0;
  let left = size;
  for (const cut of cuts.filter(({ rate }) => rate <= dearest).sort((a, b) => a.rate - b.rate)) {
    let clear = cut.length < left;
    for (let i = -1; i <= cut.length && clear; i++) clear = gone[(cut.start + i + size) % size] === 0;
    if (!clear) continue;
    for (let i = 0; i < cut.length; i++) gone[(cut.start + i) % size] = 1;
    left -= cut.length;
    saved += cut.saving;
    if (saved >= wanted) break;
  }
  return stops.filter((_, i) => gone[i] === 0);
}

/** The best stretch from each stop, of lengths that grow by half, and the stretches between long legs. */
function findCuts(model: Model, team: Team, excess: number, worth: Worth): Cut[] {
  const { stops } = team;
  const size = stops.length;
  const speed = paceOf(team);
  const at = (i: number): number => stops[i < 0 ? i + size : i < size ? i : i - size];
  // Sums over two laps: the workload from the stop before each, the worth, and how many may go from each on.
  const workloads = new Float64Array(2 * size + 1);
  const worths = new Float64Array(2 * size + 1);
  const room = new Int32Array(2 * size + 1);
  for (let i = 0; i < 2 * size; i++) {
    const value = model.isAnchor(at(i)) ? Infinity : worth(at(i));
    workloads[i + 1] = workloads[i] + model.leg(at(i - 1), at(i)) + speed * model.service(at(i));
    worths[i + 1] = worths[i] + (value < Infinity ? value : 0);
    room[i] = value < Infinity ? 1 : 0;
  }
  for (let i = 2 * size - 1; i >= 0; i--) if (room[i] > 0) room[i] = Math.min(size - 1, room[i + 1] + 1);

  const savingOf = (start: number, length: number): number => {
    const before = at(start - 1);
    const after = at(start + length);
    if (length === size - 1) return workloads[size];
    const saving = workloads[start + length + 1] - workloads[start] - model.leg(before, after);
    // A trip that loses all its points loses its recharge too.
    return before === after && before !== BREAK ? saving : saving - speed * model.service(after);
  };
  const cuts: Cut[] = [];
  const rateOf = (start: number, length: number, saving: number): number =>
    saving > 1e-12 * workloads[size]
      ? (worths[start + length] - worths[start]) / Math.min(saving, excess)
      : Infinity;
  const offer = (start: number, length: number): void => {
    const saving = savingOf(start, length);
    const rate = rateOf(start, length, saving);
    if (rate < Infinity) cuts.push({ start, length, saving, rate });
  };
  for (let start = 0; start < size; start++) {
    let best = 0;
    let bestRate = Infinity;
    // Every stop tries lengths up to 8, every second one up to 16, and so on.
    const most = size > LONG_LOOP && start > 0 ? Math.min(room[start], 8 * (start & -start)) : room[start];
    for (let length = 0; length < most; ) {
      length = Math.min(most, length + 1 + (length >> 1));
      const saving = savingOf(start, length);
      const rate = rateOf(start, length, saving);
      if (rate < bestRate) {
        bestRate = rate;
        best = length;
      }
      if (saving >= excess) break;
    }
    if (best > 0) offer(start, best);
  }
  const legs = longestLegs(model, stops, 12);
  for (const first of legs) {
    for (const last of legs) {
      const length = (last - first + size) % size;
      if (length > 0 && length <= room[(first + 1) % size]) offer((first + 1) % size, length);
    }
  }
  return cuts;
}

/** Without the triangle inequality no cut may save anything. Dropping points still ends in a loop that fits. */
function dropAtLongestLegs(model: Model, stops: readonly number[], worth: Worth): number[] | undefined {
  const gone = new Set(
    longestLegs(model, stops, stops.length)
      .filter((i) => !model.isAnchor(stops[i]) && worth(stops[i]) < Infinity)
      .slice(0, Math.min(stops.length - 1, Math.ceil(stops.length / 20))),
  );
  return gone.size > 0 ? stops.filter((_, i) => !gone.has(i)) : undefined;
}
