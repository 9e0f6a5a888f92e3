// Shared with the other sweepcover packages, which pin this one's exact version. Not public API.
export { checkPaperSize, PAPER_ALPHA, PAPER_EPSILON, PaperSpanner } from './paper/spanner.js';
