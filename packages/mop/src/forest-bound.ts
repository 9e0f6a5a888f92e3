import type { Metric } from '@sweepcover/graph-metric';
import type { Clock } from '@sweepcover/graph-metric/internal';
import { Certifier, type Cutting, type Relaxation } from './certifier.js';
import { certify } from './stages.js';

/** It makes no answer, so there is no ratio to establish, and the first guess ends the bisection. */
const NO_CUTTING: Cutting = { factor: 1, divisor: Infinity, cut: () => Number.MIN_VALUE };

/** The forest's bound on a relaxation, and nothing else. */
export async function forestBound(metric: Metric, relaxation: Relaxation, clock: Clock): Promise<number> {
  const certifier = new Certifier(metric, relaxation, NO_CUTTING, clock);
  await certify(certifier, clock, true);
  return certifier.upperBound;
}
