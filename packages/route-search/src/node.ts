export type { ThreadPool } from './thread-pool.js';
export { threadPool } from './thread-pool.js';
