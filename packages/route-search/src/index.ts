export type { SearchPool } from './pool.js';
