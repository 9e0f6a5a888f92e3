import type { Arcs } from './arcs.js';

/** What a graph metric keeps in order to find the way between two of its points. */
export interface GraphData {
  /** The vertex of each point. */
  readonly terminals: Int32Array;
  readonly arcs: Arcs;
  /** For each pair of points, row by row: 1 if the way is one straight stretch, which need not be an arc. */
  readonly direct?: Uint8Array;
}
