import { parentPort } from 'node:worker_threads';
import { Model } from './model.js';
import type { Request } from './pool.js';
import { runRegion } from './regions/region.js';
import { runTask } from './task.js';

let model: Model;
let controller: AbortController | undefined;

// An error ends the worker, and reaches the pool as its 'error' event.
parentPort?.on('message', async (request: Request): Promise<void> => {
  if (request === 'stop') return controller?.abort();
  if ('problem' in request && request.problem) model = new Model(request.problem);
  controller = new AbortController();
  const { task, timeLimit } = request;
  const stop = { signal: controller.signal, timeLimit };
  parentPort?.postMessage(await ('region' in task ? runRegion(task, stop) : runTask(model, task, stop)));
});
