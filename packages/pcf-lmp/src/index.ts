export type { Forest, ForestOptions } from './forest.js';
export { prizeCollectingForest } from './forest.js';
