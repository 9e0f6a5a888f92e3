import { choice, type Group, SWITCH, TIME, wholeNumber } from '../setting.js';

export const SOLVER = {
  method: {
    ...choice('method', ['search', 'certified', 'paper']),
    label: 'Method',
    help: 'how to solve (default: search)',
  },
  timeLimit: {
    ...TIME,
    placeholder: 'seconds',
    label: 'Time limit',
    help: 'stop after this long, reading and writing included',
  },
  prove: {
    ...SWITCH,
    label: 'Prove',
    help: 'go on until the bound meets the answer, or the time limit ends (default: 60 s)',
  },
  seed: {
    ...wholeNumber(0, 2 ** 32 - 1, 'number'),
    label: 'Seed',
    help: "the seed of the search's choices (default: 1)",
  },
  threads: { ...wholeNumber(1, 256), label: 'Threads', help: 'threads for the search (default: the cores)' },
} as const satisfies Group;
