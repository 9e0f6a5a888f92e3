// Shared with the other sweepcover packages, which pin this one's exact version. Not public API.
export type { Relaxation } from './certifier.js';
export { Certifier, EPSILON, SAFETY } from './certifier.js';
export { forestStarts } from './forest-starts.js';
export { checkForPaper, paperPaths } from './paper.js';
export type { Run } from './stages.js';
export { boundAbove, certify, flawOf, guaranteeOf, startRun } from './stages.js';
