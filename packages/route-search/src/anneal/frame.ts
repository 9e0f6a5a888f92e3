/** The leg that leaves a point stands for a stretch of its loop that lies outside the region. */
export const FIXED = 1;
/** Likewise, but another thread may be at work on that stretch, so 2-opt must not reach across it. */
export const BARRIER = 2;

/**
 * What a fixed leg counts as. A move that takes one out lengthens its loop by this much, so none is ever kept,
 * and the moves need not know of such legs.
 */
export const FIXED_LENGTH = -1e100;

/** What the rest of a solution asks of the part that lies in one region. */
export interface Frame {
  /** By point: FIXED, BARRIER, or 0 if the leg that leaves it may change. */
  readonly legs: Uint8Array;
  // By team.
  /** The workload that it may gain. */
  readonly slack: Float64Array;
  readonly headway: Float64Array;
  /** What a unit of its length is worth elsewhere, or 0 if that is not known or it goes nowhere else. */
  readonly prices: Float64Array;
}
