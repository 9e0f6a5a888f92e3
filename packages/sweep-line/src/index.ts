export { InputError, StoppedError } from '@sweepcover/graph-metric';
export type { Allocation, LineCoverage, LineOptions } from './cover.js';
export { allocateSensors, coverLine } from './cover.js';
export type { Line } from './track.js';
