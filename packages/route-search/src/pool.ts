import type { StopOptions } from '@sweepcover/graph-metric';
import type { Problem } from './problem.js';
import type { Outcome, Task } from './task.js';

/** Threads that run the search. Make one with `threadPool` from `@sweepcover/route-search/node`. */
export interface SearchPool {
  readonly threads: number;
}

/** What the search knows of a pool. */
export interface TaskRunner extends SearchPool {
  run(problem: Problem, task: Task, stop: StopOptions): Promise<Outcome>;
}

/** From a pool to a worker. The problem comes only when it differs from the last. */
export type Request =
  'stop' | { readonly problem?: Problem; readonly task: Task; readonly timeLimit?: number };
