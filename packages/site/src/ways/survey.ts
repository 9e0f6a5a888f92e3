// The lines of sight of a site. Its vertices are the jutting corners, and after them the stops.
import type { Clock } from '@sweepcover/graph-metric/internal';
import { checkLimit } from '../limits.js';
import type { Sight } from './sight.js';

export interface Survey {
  /** The two ends of each line: first the lines between corners, then those from stops. */
  readonly ends: Int32Array;
  /** 1 for each pair of stops that see each other, row by row. Absent if those are among the lines. */
  readonly direct?: Uint8Array;
}

const SAMPLE = 256;
/** A floor with more lines of sight than this is thinned. */
const MOST_ON_A_FLOOR = 2_000_000;
/** Thinning gives up views narrower than the first of these radians that halves that number, or else the last. */
const NARROWEST = [0.02, 0.04, 0.08];

/** About how many lines there are between corners. */
function estimateLines(sight: Sight): number {
  const corners = sight.vertices.length;
  let lines = 0;
  sight.onCorner = () => lines++;
  // The golden ratio keeps the sample out of step with any pattern.
  for (let i = 0; corners > SAMPLE && i < SAMPLE; i++)
    sight.fromCorner(Math.floor(((i * 0.618034) % 1) * corners));
  return (lines * corners) / SAMPLE;
}

/**
 * Specks strewn over an open floor each see thousands of others. There, a view is given up once it is narrow: what
 * lies beyond is reached by way of a corner at its side, which is hardly longer. Ways may then pass through stops, so
 * that no detour by a stop is shorter.
 */
export function survey(sight: Sight, size: number, isFloor: boolean, clock: Clock): Survey {
  const corners = sight.vertices.length;
  const estimate = estimateLines(sight);
  const thinned = isFloor && estimate > MOST_ON_A_FLOOR;
  if (!thinned) checkLimit('lines of sight', estimate);
  for (const angle of thinned ? NARROWEST : []) {
    sight.narrowest = angle;
    if (estimateLines(sight) <= MOST_ON_A_FLOOR / 2) break;
  }

  const direct = thinned ? undefined : new Uint8Array(size * size);
  let ends = new Int32Array(1024);
  let [eye, used] = [0, 0];
  const add = (seen: number): void => {
    if (used === ends.length) {
      const full = ends;
      ends = new Int32Array(2 * used);
      ends.set(full);
    }
    ends[used++] = eye;
    ends[used++] = seen;
  };
  sight.onCorner = add;
  sight.onSpot = (spot) => {
    if (!direct) return add(corners + spot);
    direct[(eye - corners) * size + spot] = 1;
    direct[spot * size + eye - corners] = 1;
  };
  for (; eye < corners + size; eye++) {
    if (eye % 256 === 255) clock.throwIfExpired();
    if (eye < corners) sight.fromCorner(eye);
    else sight.fromSpot(eye - corners);
    checkLimit('lines of sight', used / 2);
  }
  return { ends: ends.subarray(0, used), direct };
}
