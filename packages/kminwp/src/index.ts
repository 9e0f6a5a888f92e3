export type { Span } from './span.js';
export type { SpanOptions, SpanProgress } from './span-points.js';
export { spanPoints } from './span-points.js';
