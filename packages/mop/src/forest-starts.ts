import { Clock, unlessStopped } from '@sweepcover/graph-metric/internal';
import { PathSolver } from '@sweepcover/pcp-paths/internal';
import type { Model, Origin, RaceOptions, Random } from '@sweepcover/route-search/internal';
import type { Certifier, Relaxation } from './certifier.js';
import type { Search } from './plug.js';

export interface StartSources extends Pick<Search, 'given'> {
  /** What to start from when there is no time to grow a forest. */
  readonly fallback: Origin;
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
export function forestStarts(sources: StartSources): Pick<RaceOptions, 'start' | 'stops' | 'target'> {
  const { model, relaxation, certifier, given, fallback, clock } = sources;
  const { count, budget, weights } = relaxation;
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const solver = new PathSolver(model.metric, clock, { degree: 6 });
  const lengthOf = (loops: number[][]): number =>
    loops.reduce((sum, loop) => sum + model.workload(loop, model.problem.speeds[0]), 0);

  const grow = (index: number, random: Random, allowed: Clock): number[][] => {
    const few = [count, 1, Math.ceil(Math.sqrt(count))][index] ?? Math.floor((count + 1) ** random.next());
    const trees = model.problem.breaks > 0 && random.chance(0.7) ? count : few;
    const field = index < 3 ? undefined : randomField(model, budget, random);
    const penalties = weights.map((weight, point) => certifier.penalty * weight * (field?.(point) ?? 1));
    let scale = index < 3 ? 1.1 : 0.85 * 2 ** (random.next() ** 2);
    for (let raises = 0; ; raises++, scale *= 1.2) {
      const { loops } = solver.loops(
        trees,
        penalties.map((penalty) => scale * penalty),
        'draft',
        allowed,
      );
      if (raises === RAISES || lengthOf(loops) >= budget || loops.flat().length === model.size) return loops;
    }
  };

  return {
    start(index, random) {
      if (index < given.length) return given[index];
      const loops = unlessStopped(() => grow(index - given.length, random, new Clock(clock.share(0.25))));
      return loops ? { loops } : fallback;
    },
    stops: Math.ceil((0.8 * model.size * certifier.upperBound) / (total || 1)),
    target: certifier.upperBound * (1 - 1e-12),
  };
}
