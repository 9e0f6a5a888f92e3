// Shared with the other sweepcover packages, which pin this one's exact version. Not public API.
export { MAX_PAPER_POINTS, PAPER_ALPHA, PAPER_EPSILON, PaperSpanner } from './paper/spanner.js';
