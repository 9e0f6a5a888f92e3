import { Clock, unlessStopped } from '@sweepcover/graph-metric/internal';
import { PathSolver } from '@sweepcover/pcp-paths/internal';
import type { Model, Origin, RaceOptions, Random } from '@sweepcover/route-search/internal';
import type { Certifier, Relaxation } from './certifier.js';

export interface StartSources {
  readonly model: Model;
  readonly relaxation: Relaxation;
  readonly certifier: Certifier;
  /** Starts that go first, such as an earlier plan. */
  readonly given: readonly Origin[];
  /** What to start from when there is no time to grow a forest. */
  readonly fallback: Origin;
  readonly clock: Clock;
}

/** How far the penalty may be raised, step by step, to get loops that are long enough. */
const RAISES = 4;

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
    // Later starts see noisy weights, so that they differ even where the penalty changes little.
    const noise = index < 3 ? 0 : random.next();
    const penalties = weights.map(
      (weight) => certifier.penalty * weight * (1 + noise * (random.next() - 0.5)),
    );
    let scale = index < 3 ? 1.1 : 0.85 * 2 ** (random.next() ** 2);
    for (let raises = 0; ; raises++, scale *= 1.2) {
      const { loops } = solver.loops(
        trees,
        penalties.map((penalty) => scale * penalty),
        true,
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
