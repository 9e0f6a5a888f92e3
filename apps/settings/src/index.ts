export { need, Request } from './request.js';
export type { Setting } from './setting.js';
export { MISSION, OUTPUT } from './table/output.js';
export { READING } from './table/reading.js';
export { RULES } from './table/rules.js';
export { SITE } from './table/site.js';
export { SOLVER } from './table/solver.js';
export type { Key, Naming, Values } from './table.js';
export { byFlag, byLabel, isKey, keysOf, parseSettings, SETTINGS, valuesOf } from './table.js';
