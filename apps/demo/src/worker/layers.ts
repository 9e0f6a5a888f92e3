import type { Method } from '@sweepcover/bsc';
import { InputError } from '@sweepcover/graph-metric';
import { extent, type Patrol, patrolOf } from '@sweepcover/viewer/scene';
import type { Source } from '../work/source.js';
import type { Answer } from '../work/work.js';
import type { JobContext } from './messages.js';
import { pose } from './read.js';
import { type Instance, type Step, solvePlain, stepsOf } from './steps.js';

export type Contender = { readonly method: Method } & (
  | { readonly patrol: Patrol; readonly seconds: number; readonly cutShort: boolean }
  | { readonly refusal: string }
);

export type LayersUpdate = { readonly step: Step } | { readonly contender: Contender };

const MOST_SECONDS = 20;

async function compete(instance: Instance, method: Method, signal: AbortSignal): Promise<Contender> {
  const start = performance.now();
  // Unlike a time limit, this lets a search end when its work is done.
  const limit = AbortSignal.timeout(1000 * MOST_SECONDS);
  try {
    const plan = await solvePlain(instance, method, AbortSignal.any([signal, limit]));
    const seconds = (performance.now() - start) / 1000;
    return {
      method,
      seconds,
      cutShort: limit.aborted,
      patrol: patrolOf(plan, instance.places, instance.ground),
    };
  } catch (error) {
    if (error instanceof InputError) return { method, refusal: error.message };
    throw error;
  }
}

/** The steps, then the three methods, on the plain problem: the slowest speed, one period, no further rules. */
export async function layers(
  { source, answer }: { source: Source; answer: Answer },
  { signal, report }: JobContext<LayersUpdate>,
): Promise<void> {
  const { places, ground } = await pose(source, answer.brief, signal);
  const options = answer.plan.settings;
  const instance = {
    places: { ...places, periods: undefined, dwells: undefined, required: undefined },
    ground,
    sensors: options.fleet.reduce((sum, { count }) => sum + count, 0),
    speed: Math.min(...options.fleet.map(({ speed }) => speed)),
    period: (options.period ?? extent(places.periods as ArrayLike<number>)[0]) * (options.periodFactor ?? 1),
  };
  for await (const step of stepsOf(instance, signal)) report({ step });
  for (const method of ['certified', 'search', 'paper'] as const) {
    report({ contender: await compete(instance, method, signal) });
  }
}
