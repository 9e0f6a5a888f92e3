import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { MetricData, StopOptions } from '@sweepcover/graph-metric';
import { Clock, checkCount } from '@sweepcover/graph-metric/internal';
import type { Job, Request, SearchPool, TaskRunner } from './pool.js';
import type { Problem } from './problem.js';
import type { RegionOutcome } from './regions/region.js';
import type { Outcome, Task } from './task.js';

export interface ThreadPool extends SearchPool {
  /** Ends the threads. An idle pool does not keep the process alive, so this only frees them sooner. */
  close(): Promise<void>;
}

const MOST_THREADS = 256;

/** One worker, which takes one task at a time. */
class Thread {
  readonly worker = new Worker(new URL('./worker.js', import.meta.url), { execArgv: [] });
  private readonly ended = new AbortController();
  private problem: Problem | undefined;

  constructor() {
    this.worker.on('error', (error) => this.ended.abort(error));
    this.worker.on('exit', () => this.ended.abort(new Error('the thread pool is closed')));
    this.worker.unref();
  }

  /** The job of a task on a whole problem, which the worker keeps until it gets another. */
  jobOf(problem: Problem, task: Task): Job {
    if (problem === this.problem) return { task };
    this.problem = problem;
    return { task, problem: { ...problem, metric: shared(problem.metric) } };
  }

  async run(job: () => Job, { signal, timeLimit }: StopOptions): Promise<Outcome & RegionOutcome> {
    const send = (request: Request): void => this.worker.postMessage(request);
    const stop = (): void => send('stop');
    if (signal?.aborted) return { steps: 0 };
    signal?.addEventListener('abort', stop);
    this.worker.ref();
    try {
      send({ ...job(), timeLimit });
      const [outcome] = await once(this.worker, 'message', { signal: this.ended.signal });
      return outcome;
    } catch (error) {
      throw this.ended.signal.reason ?? error;
    } finally {
      signal?.removeEventListener('abort', stop);
      this.worker.unref();
    }
  }
}

const sharedMetrics = new WeakMap<MetricData, MetricData>();

/** The metric in memory that all threads share, without the roads, which the search never asks for. */
function shared(metric: MetricData): MetricData {
  let copy = sharedMetrics.get(metric);
  if (!copy) {
    const values = new Float64Array(new SharedArrayBuffer(metric.values.byteLength));
    values.set(metric.values);
    copy = { ...metric, values, graph: undefined };
    sharedMetrics.set(metric, copy);
  }
  return copy;
}

/** Starts worker threads, to be passed as the `pool` of any number of solves. */
export function threadPool(threads: number): ThreadPool {
  const all = Array.from({ length: checkCount('threads', threads, 1, MOST_THREADS) }, () => new Thread());
  const idle = [...all];
  const waiting: ((thread: Thread) => void)[] = [];
  const run = async (job: (thread: Thread) => Job, stop: StopOptions): Promise<Outcome & RegionOutcome> => {
    const clock = new Clock(stop);
    const thread = idle.pop() ?? (await new Promise<Thread>((resolve) => waiting.push(resolve)));
    try {
      return await thread.run(() => job(thread), clock.share(1));
    } finally {
      const next = waiting.shift();
      if (next) next(thread);
      else idle.push(thread);
    }
  };
  const pool: ThreadPool & TaskRunner = {
    threads,
    run: (problem, task, stop) => run((thread) => thread.jobOf(problem, task), stop),
    runRegion: (task, stop) => run(() => ({ task }), stop),
    async close() {
      await Promise.all(all.map(({ worker }) => worker.terminate()));
    },
  };
  return pool;
}
