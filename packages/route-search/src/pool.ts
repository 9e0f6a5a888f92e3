import type { StopOptions } from '@sweepcover/graph-metric';
import type { Problem } from './problem.js';
import type { RegionOutcome, RegionTask } from './regions/region.js';
import type { Outcome, Task } from './task.js';

/** Threads that run the search. Make one with `threadPool` from `@sweepcover/route-search/node`. */
export interface SearchPool {
  readonly threads: number;
}

/** What the search knows of a pool. */
export interface TaskRunner extends SearchPool {
  run(problem: Problem, task: Task, stop: StopOptions): Promise<Outcome>;
  runRegion(task: RegionTask, stop: StopOptions): Promise<RegionOutcome>;
}

/** The problem comes only when it differs from the last. A region brings its own. */
export type Job = { readonly problem?: Problem; readonly task: Task } | { readonly task: RegionTask };

/** From a pool to a worker. */
export type Request = 'stop' | (Job & { readonly timeLimit?: number });
