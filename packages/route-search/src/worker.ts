import { parentPort } from 'node:worker_threads';
import { Model } from './model.js';
import type { Request } from './pool.js';
import { runTask } from './task.js';

let model: Model;
let controller: AbortController | undefined;

// An error ends the worker, and reaches the pool as its 'error' event.
parentPort?.on('message', async (request: Request): Promise<void> => {
  if (request === 'stop') return controller?.abort();
  if (request.problem) model = new Model(request.problem);
  controller = new AbortController();
  parentPort?.postMessage(
    await runTask(model, request.task, { signal: controller.signal, timeLimit: request.timeLimit }),
  );
});
