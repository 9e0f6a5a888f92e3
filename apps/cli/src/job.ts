import { availableParallelism } from 'node:os';
import { formatNumber } from '@sweepcover/formats';
import { StoppedError } from '@sweepcover/graph-metric';
import { linearProver } from '@sweepcover/lp-bound';
import type { Progress, Prover, SolveOptions } from '@sweepcover/mop';
import type { SearchPool } from '@sweepcover/route-search';
import type { Request, Values } from '@sweepcover/settings';
import { InterruptedError } from './failure.js';
import { loadPlaces, recorded, requestOf, type Source, siteFiles } from './input.js';
import { type Answer, type OutputContext, Outputs } from './outputs.js';
import { shareTable } from './site-facts.js';
import { percent } from './summary.js';
import { StatusLine, warn } from './terminal.js';

/** npm passes on a Ctrl-C that the terminal has already sent, so two this close together are one. */
const ECHO_MS = 100;
/** Reading has no partial result, so it gets this many seconds however little time is left. */
const LEAST_READING_TIME = 1;
/** In fewer seconds than this, threads do not make up for the time that they take to start. */
const LEAST_TIME_FOR_THREADS = 1;
const PHASES = { bound: 'bounding', paper: "the paper's method", search: 'searching' };

/** The first Ctrl-C aborts the signal. The next finds no listener, and so ends the process even if it is busy. */
function abortOnInterrupt(controller: AbortController, status: StatusLine): void {
  const listener = (): void => {
    // This blocks, as a timer would be starved by the very work that a second Ctrl-C is meant to end.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ECHO_MS);
    process.off('SIGINT', listener);
    controller.abort();
    status.clear();
    warn(['interrupted: the best result so far follows; Ctrl-C again ends at once']);
  };
  process.on('SIGINT', listener);
}

async function startPool({
  method = 'search',
  timeLimit = Infinity,
  threads = timeLimit < LEAST_TIME_FOR_THREADS ? 1 : availableParallelism(),
}: Values): Promise<(SearchPool & { close(): Promise<void> }) | undefined> {
  if (method !== 'search' || threads === 1) return undefined;
  const { threadPool } = await import('@sweepcover/route-search/node');
  return threadPool(threads);
}

function describe({ phase, fraction, coveredWeight, upperBound }: Progress<unknown>): string {
  const best = `${formatNumber(coveredWeight)} of at most ${formatNumber(upperBound)}`;
  return `${PHASES[phase]}, ${Math.floor(100 * fraction)}%: ${best}`;
}

/** It loads its solver when a run first needs that. A run that was not asked to prove can do without. */
function proverFor({ prove }: Values, pointCount: number): Prover {
  const doWithout = (error: unknown): void =>
    warn([`the bound is the forest's alone, as HiGHS did not load: ${error}`]);
  const prover = linearProver({ onLoadError: prove ? undefined : doWithout });
  const most = prover.mostPoints.proving;
  if (prove && pointCount > most)
    warn([`--prove takes up to ${formatNumber(most)} points, so here it only gives the search more time`]);
  return prover;
}

/** What the solving commands share: outputs, threads, the file, the clock, Ctrl-C and progress. */
export async function runJob(
  source: Source,
  flags: Values,
  kind: Omit<OutputContext, 'inputs'>,
  solve: (
    request: Request,
    options: SolveOptions<unknown>,
    show: (progress: string) => void,
  ) => Promise<Omit<Answer, 'places'>>,
): Promise<void> {
  const inputs = [...(source.bytes ? [] : [source.path]), ...siteFiles(flags)];
  const outputs = await Outputs.open(flags, { ...kind, inputs });
  const controller = new AbortController();
  const { signal } = controller;
  // `performance.now` counts from the start of the process.
  const secondsLeft = (reserve: number): number | undefined =>
    flags.timeLimit === undefined
      ? undefined
      : Math.max(0, flags.timeLimit - performance.now() / 1000 - reserve);
  const status = new StatusLine();
  const pool = await startPool(flags);
  try {
    const read = await loadPlaces(source, flags, () => {
      const left = secondsLeft(0);
      return { timeLimit: left === undefined ? undefined : Math.max(left, LEAST_READING_TIME) };
    });
    // Until here there is nothing to keep, and reading blocks, so Ctrl-C simply ends the process.
    abortOnInterrupt(controller, status);
    const request = requestOf(flags, read);
    const { places } = request;
    await outputs.check(places);
    const { method, seed, prove } = flags;
    const prover = proverFor(flags, places.ids.length);
    const timeLimit = secondsLeft(outputs.secondsNeeded(places));
    const show = (progress: string): void => status.show(`${progress} (Ctrl-C keeps this)`);
    const onProgress = (progress: Progress<unknown>): void => show(describe(progress));
    const answer = await solve(
      request,
      {
        method,
        seed,
        pool,
        prover,
        prove,
        signal,
        timeLimit,
        onProgress,
      },
      show,
    ).finally(() => status.clear());
    const result = recorded(answer.result, places);
    await outputs.deliver({
      ...answer,
      result,
      summary: () => [...answer.summary(), ...shareTable(result, places, percent)],
      json: answer.json && { ...answer.json, plan: result },
      places,
    });
  } catch (error) {
    throw error instanceof StoppedError && signal.aborted ? new InterruptedError() : error;
  } finally {
    await pool?.close();
  }
}
