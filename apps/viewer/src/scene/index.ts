// What the map shows, as plain data. It needs no DOM, so it is built in Node or in a worker.
export { counted, percent, roundStep } from '../numbers.js';
export type { Drawing, Stroke } from './drawing.js';
export { drawingOf, legsAlong } from './drawing.js';
export type { Frame, Position } from './frame.js';
export { extent, fromMap, toMap, unitsPerMap } from './frame.js';
export type { Ground } from './ground.js';
export { groundOf, spotOf, titleOf } from './ground.js';
export { marksOf } from './marks.js';
export type { Patrol } from './patrol.js';
export { patrolOf } from './patrol.js';
export type { Shape } from './site.js';
export { floorCorners } from './site.js';
export { describePoint, describeSettings, stateOf } from './words.js';
