import { checkCount, checkNonNegative, isNonNegative, reject } from '../checks.js';
import { Clock, type StopOptions } from '../clock.js';
import { MAX_TABLE_POINTS } from '../matrix.js';
import { type Metric, metricFromData } from '../metric.js';
import { checkObject, checkOptions, type Known, STOP_OPTIONS } from '../options.js';
import { type ArcSource, listArcs } from './arcs.js';
import { distanceTable } from './distance-table.js';
import { buildHierarchy } from './hierarchy.js';

export interface GraphEdge {
  readonly from: number;
  readonly to: number;
  readonly length: number;
  /** Whether it can be travelled only from `from` to `to`. Default false. */
  readonly oneWay?: boolean;
}

/** Vertices are numbered from 0. Loops and repeated edges are allowed. */
export interface Graph {
  readonly vertexCount: number;
  readonly edges: ArrayLike<GraphEdge>;
}

export interface GraphOptions extends StopOptions {
  /** The vertex of each point, for up to 5,000 points. Several may share one. Default: every vertex. */
  readonly points?: ArrayLike<number>;
}

const OPTIONS: Known<GraphOptions> = { ...STOP_OPTIONS, points: true };

const MAX_VERTICES = 20_000_000;
const ROUNDING = 1e-13;

/** An edge with `oneway` for `oneWay` would be travelled both ways. Each other key is looked into once. */
function checkSpelling(edge: GraphEdge, index: number, harmless: Set<string>): void {
  for (const key in edge) {
    if (harmless.has(key) || !edge[key as keyof GraphEdge]) continue;
    checkOptions<Pick<GraphEdge, 'oneWay'>>({ [key]: true }, { oneWay: true }, `edges[${index}]`);
    harmless.add(key);
  }
}

/** Checks the edges, and says whether any is one-way. */
function checkEdges({ vertexCount, edges }: Graph): boolean {
  const isVertex = (value: number): boolean => Number.isInteger(value) && value >= 0 && value < vertexCount;
  const harmless = new Set(['from', 'to', 'length', 'oneWay']);
  let directed = false;
  for (let i = 0, count = checkCount('edges.length', edges?.length, 0); i < count; i++) {
    const { from, to, length, oneWay = false } = edges[i] ?? {};
    if (!isVertex(from)) checkCount(`edges[${i}].from`, from, 0, vertexCount - 1);
    if (!isVertex(to)) checkCount(`edges[${i}].to`, to, 0, vertexCount - 1);
    if (!isNonNegative(length)) checkNonNegative(`edges[${i}].length`, length);
    if (typeof oneWay !== 'boolean') reject(`edges[${i}].oneWay`, 'true or false', oneWay);
    if (edges[i].oneWay === undefined) checkSpelling(edges[i], i, harmless);
    directed ||= oneWay;
  }
  return directed;
}

function terminalsOf(vertexCount: number, points: ArrayLike<number> | undefined): Int32Array {
  const size = checkCount(
    'points.length',
    points === undefined ? vertexCount : points?.length,
    1,
    MAX_TABLE_POINTS,
  );
  return new Int32Array(size).map((_, i) =>
    points ? checkCount(`points[${i}]`, points[i], 0, vertexCount - 1) : i,
  );
}

/** Whether the directions differ by rounding at most, as when each street is listed once for each. */
export function isNearlySymmetric(values: Float64Array, size: number, rounding = ROUNDING): boolean {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) {
      const [there, back] = [values[i * size + j], values[j * size + i]];
      if (Math.max(there, back) > Math.min(there, back) * (1 + rounding)) return false;
    }
  }
  return true;
}

/** The two directions add the same lengths in another order, so their last bits can differ. */
export function mirror(values: Float64Array, size: number): void {
  for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) values[i * size + j] = values[j * size + i];
}

/**
 * The lengths of the shortest ways between points of a weighted graph: Infinity where there is none. They are
 * all worked out now, and take 8n² bytes for n points. Throws StoppedError when stopped.
 */
export function graphMetric(graph: Graph, options: GraphOptions = {}): Metric {
  checkObject('graph', graph, '{ vertexCount, edges }');
  checkOptions(options, OPTIONS);
  const clock = new Clock(options);
  const vertexCount = checkCount('vertexCount', graph.vertexCount, 1, MAX_VERTICES);
  const directed = checkEdges(graph);
  const terminals = terminalsOf(vertexCount, options.points);
  const size = terminals.length;
  const forEachArc: ArcSource = (visit) => {
    for (let i = 0; i < graph.edges.length; i++) {
      const { from, to, length, oneWay } = graph.edges[i];
      if (from === to) continue;
      visit(from, to, length);
      if (!oneWay) visit(to, from, length);
    }
  };
  const values = distanceTable(buildHierarchy(vertexCount, forEachArc, size, clock), terminals, clock);
  const symmetric = !directed || isNearlySymmetric(values, size);
  if (symmetric) mirror(values, size);
  const { start, count, other, length } = listArcs(vertexCount, forEachArc);
  return metricFromData({
    kind: 'graph',
    size,
    symmetric,
    values,
    graph: { terminals, arcs: { start, count, other, length } },
  });
}
