// All reading, solving and writing happens here, off the page's thread.
import { InfeasibleError } from '@sweepcover/bsc';
import { ColumnError } from '@sweepcover/formats';
import { InputError, StoppedError } from '@sweepcover/graph-metric';
import { workFile } from '../work/work-file.js';
import { download } from './download.js';
import { layers } from './layers.js';
import type { Failure, FromWorker, JobContext, ToWorker } from './messages.js';
import { adopt, open } from './open.js';
import { curve, show, solve } from './plan.js';
import { inspect, read } from './read.js';

const JOBS = { open, adopt, read, inspect, solve, show, curve, layers, download, pack: workFile };
export type Jobs = typeof JOBS;

const running = new Map<number, AbortController>();
const post = (message: FromWorker): void => self.postMessage(message);

function failureOf(error: unknown): Failure {
  if (error instanceof InputError) {
    const headers = error instanceof ColumnError ? error.headers : undefined;
    return { message: error.message, option: error.location.option, headers };
  }
  if (error instanceof InfeasibleError || error instanceof StoppedError) return { message: error.message };
  if (error instanceof DOMException) return { message: `the file could not be read: ${error.message}` };
  console.error(error);
  return { message: `a fault in sweepcover itself, please report it: ${String(error)}` };
}

self.addEventListener('message', async ({ data }: MessageEvent<ToWorker>) => {
  const { id } = data;
  if ('stop' in data) return running.get(id)?.abort();
  const controller = new AbortController();
  running.set(id, controller);
  const job = JOBS[data.job as keyof Jobs] as (
    request: unknown,
    context: JobContext<unknown>,
  ) => Promise<unknown>;
  try {
    const report = (update: unknown): void => post({ id, update });
    post({ id, result: await job(data.request, { signal: controller.signal, report }) });
  } catch (error) {
    post({ id, failure: failureOf(error) });
  } finally {
    running.delete(id);
  }
});
