import type { Patrol } from '@sweepcover/viewer/scene';
import type { Reading, Request } from './worker/read.js';

/** The last good plan, with all that it was made from. */
export interface Shown {
  readonly request: Request;
  readonly reading: Reading;
  readonly patrol: Patrol;
}
