export type { Metric } from '@sweepcover/graph-metric';
export {
  geographicMetric,
  graphMetric,
  InputError,
  matrixMetric,
  planarMetric,
  StoppedError,
} from '@sweepcover/graph-metric';
export type { Coverage, Guarantee, Method, Progress, Prover, SolveOptions } from '@sweepcover/mop';
export type { Shortfall } from './problem/infeasible.js';
export { InfeasibleError } from './problem/infeasible.js';
export type {
  CurvePoint,
  FleetOptions,
  FleetSize,
  PatrolOptions,
  PatrolRules,
  PeriodOptions,
  ShortestPeriod,
} from './problem/options.js';
export type { Aircraft, Plan, PlanSettings, PointData, Route, Sensor, SensorGroup } from './problem/plan.js';
export { sizeFleet } from './questions/fleet-size.js';
export type { InsertionCost } from './questions/insertion-costs.js';
export { insertionCosts } from './questions/insertion-costs.js';
export { planPatrol } from './questions/patrol.js';
export { shortestPeriod } from './questions/shortest-period.js';
export type { UncoveredReason } from './questions/why-uncovered.js';
export { whyUncovered } from './questions/why-uncovered.js';
export type { LapTimes, Replay, ReplayData, SensorPosition } from './replay/replay.js';
export { replay } from './replay/replay.js';
export type { PointReport, Verification } from './replay/verify.js';
export { verify } from './replay/verify.js';
