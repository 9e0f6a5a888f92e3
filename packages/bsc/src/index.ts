export type { Shortfall } from './infeasible.js';
export { InfeasibleError } from './infeasible.js';
export type { CurvePoint, FleetOptions, FleetSize, PatrolOptions, PatrolRules } from './options.js';
export type { Plan, PlanSettings, PointData, Route, Sensor, SensorGroup } from './plan.js';
export type { Replay, SensorPosition } from './replay/replay.js';
export { replay } from './replay/replay.js';
export type { PointReport, Verification } from './replay/verify.js';
export { verify } from './replay/verify.js';
