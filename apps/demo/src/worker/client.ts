import type { Jobs } from './main.js';
import type { FromWorker, JobContext, Outcome, ToWorker } from './messages.js';

type UpdateOf<Name extends keyof Jobs> =
  Parameters<Jobs[Name]>[1] extends JobContext<infer Update> ? Update : never;
export type ResultOf<Name extends keyof Jobs> = Awaited<ReturnType<Jobs[Name]>>;

const CRASHED = { failure: { message: 'the solver did not start or has crashed: reload the page' } };

const worker = new Worker(new URL('./main.ts', import.meta.url), { type: 'module' });
const listeners = new Map<number, (message: FromWorker) => void>();
const post = (message: ToWorker): void => worker.postMessage(message);
let lastId = 0;
let crashed = false;

worker.addEventListener('message', ({ data }: MessageEvent<FromWorker>) => listeners.get(data.id)?.(data));
worker.addEventListener('error', () => {
  crashed = true;
  for (const [id, listener] of listeners) listener({ id, ...CRASHED });
});

/** Runs one job of the worker at a time. A job that is cancelled or replaced is never heard from again. */
export class Lane {
  private id = 0;

  get busy(): boolean {
    return listeners.has(this.id);
  }

  run<Name extends keyof Jobs>(
    job: Name,
    request: Parameters<Jobs[Name]>[0],
    onUpdate?: (update: UpdateOf<Name>) => void,
  ): Promise<Outcome<ResultOf<Name>>> {
    this.cancel();
    if (crashed) return Promise.resolve(CRASHED);
    this.id = ++lastId;
    post({ id: this.id, job, request });
    return new Promise((resolve) => {
      listeners.set(this.id, (message) => {
        if ('update' in message) return onUpdate?.(message.update as UpdateOf<Name>);
        listeners.delete(message.id);
        resolve(message as Outcome<ResultOf<Name>>);
      });
    });
  }

  /** Asks the job to end with what it has. */
  stop(): void {
    if (this.busy) post({ id: this.id, stop: true });
  }

  cancel(): void {
    this.stop();
    listeners.delete(this.id);
  }
}
