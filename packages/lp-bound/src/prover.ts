import { checkOptions, checkText, type Known, reject } from '@sweepcover/graph-metric/internal';
import type { Prover } from '@sweepcover/mop';
import type { Effort, ProverEngine } from '@sweepcover/mop/internal';
import type { Highs } from 'highs';
import { fewestSensors, leastFactor } from './limits.js';
import { mostWeight } from './most-weight.js';
import { Budget } from './solve/budget.js';

export interface LinearProverOptions {
  /** Where `highs.wasm` is. Default: beside the module that loads it. */
  readonly wasmUrl?: string;
  /** Gets the error if HiGHS cannot be loaded, and the run goes on with the forest's bound. Default: it is thrown. */
  readonly onLoadError?: (error: unknown) => void;
}

const OPTIONS: Known<LinearProverOptions> = { wasmUrl: true, onLoadError: true };

const MOST_POINTS = { unasked: 500, proving: 2000 };
/** The work that is done unasked: about two seconds of it at most, and less for few points. */
const MOST_WORK = 1.6e9;
const WORK_PER_POINT = 1e7;

/**
 * A prover, to be passed as the `prover` of any number of solves. It bounds every schedule by a linear program,
 * which HiGHS solves. HiGHS is loaded when a solve first needs it, and nothing that it says is taken on trust.
 */
export function linearProver(options: LinearProverOptions = {}): Prover {
  checkOptions(options, OPTIONS);
  const { wasmUrl, onLoadError } = options;
  if (wasmUrl !== undefined) checkText('wasmUrl', wasmUrl);
  if (onLoadError !== undefined && typeof onLoadError !== 'function')
    reject('onLoadError', 'a function', onLoadError);
  let loading: Promise<Highs | undefined> | undefined;
  return engineOn(() => {
    loading ??= import('highs')
      .then(({ default: load }) =>
        load({ printErr: () => {}, ...(wasmUrl !== undefined && { locateFile: () => wasmUrl }) }),
      )
      .catch((error) => {
        if (!onLoadError) throw error;
        onLoadError(error);
        return undefined;
      });
    return loading;
  });
}

function engineOn(load: () => Promise<Highs | undefined>): ProverEngine {
  return {
    mostPoints: MOST_POINTS,
    async mostWeight(problem, effort, onBound) {
      const highs = await load();
      if (highs) await mostWeight(highs, problem, budgetFor(problem.subject.metric.size, effort), onBound);
    },
    async fewestSensors(demand, limit, effort) {
      const highs = await load();
      if (highs) await fewestSensors(highs, demand, limit, budgetFor(demand.subject.metric.size, effort));
    },
    async leastFactor(demand, limit, effort) {
      const highs = await load();
      if (highs) await leastFactor(highs, demand, limit, budgetFor(demand.subject.metric.size, effort));
    },
  };
}

function budgetFor(size: number, { clock, prove }: Effort): Budget {
  return new Budget(clock, prove ? Infinity : Math.min(MOST_WORK, WORK_PER_POINT * (size + 10)));
}
