import { Clock, type Work } from '@sweepcover/graph-metric/internal';
import { PathSolver } from '@sweepcover/pcp-paths/internal';
import type { Model, Origin, RaceOptions, Random } from '@sweepcover/route-search/internal';
import { type Certifier, LARGE, type Relaxation } from './certifier.js';
import type { Search } from './plug.js';

export interface StartSources extends Pick<Search, 'given'> {
  /** What to start from when there is no time to grow a forest. */
  readonly fallback: Origin;
  /** Whether one loop for all the sensors looks the most promising, and so is tried first. */
  readonly together: boolean;
  readonly model: Model;
  readonly relaxation: Relaxation;
  readonly certifier: Certifier;
  readonly clock: Clock;
}

/** How far the penalty may be raised, step by step, to get loops that are long enough. */
const RAISES = 4;

/** A random factor on each weight, so that starts differ: noise, and often a liking or dislike for one region. */
function randomField({ metric, size }: Model, budget: number, random: Random): (point: number) => number {
  const noise = random.next();
  const centre = random.below(size);
  const radius = Math.min(budget, metric.distance(centre, random.below(size)));
  const [inside, outside] = random.pick([
    [1, 1],
    [1.5, 0.3],
    [1.5, 0.3],
    [0.3, 1.3],
  ]);
  return (point) =>
    (metric.distance(centre, point) <= radius ? inside : outside) * (1 + noise * (random.next() - 0.5));
}

/** What a race needs to know of a problem. Its starts are forests of several sizes, for several penalties. */
export function forestStarts(sources: StartSources): Pick<RaceOptions, 'start' | 'ready' | 'stops'> {
  const { model, relaxation, certifier, given, fallback, together, clock } = sources;
  const { count, budget, weights } = relaxation;
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const large = model.size > LARGE;
  // A large forest that is cut down by much anneals worse than one that nearly fits.
  const margin = large ? 1.02 : 1.1;
  // On a large problem, listing the edges again would cost more than their plain lengths gain.
  const solver = large ? certifier.solver : new PathSolver(model.metric, clock, { degree: 6 });
  const lengthOf = (loops: number[][]): number =>
    loops.reduce((sum, loop) => sum + model.workload(loop, model.problem.speeds[0]), 0);

  const sizes = [...(together ? [1, count] : [count, 1]), Math.ceil(Math.sqrt(count))];

  function* grow(index: number, random: Random): Work<number[][]> {
    // With little time left, the forest of the bound has to do.
    const late = index === 0 && large && clock.secondsLeft < 2.5 * certifier.secondsPerGrowth;
    if (late && lengthOf(certifier.loops) >= budget)
      return together
        ? [([] as number[]).concat(...certifier.loops.toSorted((a, b) => a[0] - b[0]))]
        : certifier.loops;
    const few = sizes[index] ?? Math.floor((count + 1) ** random.next());
    const trees = model.problem.breaks > 0 && random.chance(0.7) ? count : few;
    const field = index < 3 ? undefined : randomField(model, budget, random);
    const penalties = weights.map((weight, point) => certifier.penalty * weight * (field?.(point) ?? 1));
    let scale = index < 3 ? margin : 0.85 * 2 ** (random.next() ** 2);
    for (let raises = 0; ; raises++, scale *= large ? 1 + 0.08 * raises : 1.2) {
      const { loops } = yield* solver.growLoops(
        trees,
        penalties.map((penalty) => scale * penalty),
        'draft',
      );
      const stops = loops.reduce((sum, loop) => sum + loop.length, 0);
      if (raises === RAISES || lengthOf(loops) >= budget || stops === model.size) return loops;
    }
  }

  /** The solver grows one forest at a time. */
  let latest: Promise<unknown> = Promise.resolve();
  return {
    ready: given.length,
    async start(index, random) {
      if (index < given.length) return given[index];
      const growing = latest.then(() =>
        new Clock(clock.share(0.4)).attempt(grow(index - given.length, random)),
      );
      latest = growing;
      const loops = await growing;
      return loops ? { loops } : fallback;
    },
    stops: Math.ceil((0.8 * model.size * certifier.upperBound) / (total || 1)),
  };
}
