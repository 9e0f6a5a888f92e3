// What the map shows, as plain data. It needs no DOM, so it is built in Node or in a worker.
export { counted, percent, roundStep } from '../numbers.js';
export type { Drawing, Stroke } from './drawing.js';
export { drawingOf, legsAlong } from './drawing.js';
export type { Frame } from './frame.js';
export { extent, fromMap } from './frame.js';
export type { Ground } from './ground.js';
export { groundOf } from './ground.js';
export type { Patrol } from './patrol.js';
export { patrolOf } from './patrol.js';
