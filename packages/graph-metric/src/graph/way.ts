import { checkMetric } from '../check-metric.js';
import { checkCount } from '../checks.js';
import { InputError } from '../errors.js';
import type { Metric } from '../metric.js';
import type { GraphData } from './graph-data.js';
import { Search } from './search.js';

const searches = new WeakMap<GraphData, Search>();

/**
 * The vertices of a shortest way from one point of a graph metric to another, both ends included: a single
 * vertex if the points share it, and none if there is no way. It visits only the vertices that are nearer.
 */
export function wayBetween(metric: Metric, from: number, to: number): number[] {
  checkMetric(metric);
  const { graph } = metric.data;
  if (!graph)
    throw new InputError(`metric must come from graphMetric, but is a ${metric.kind} one`, {
      option: 'metric',
    });
  const source = graph.terminals[checkCount('from', from, 0, metric.size - 1)];
  const target = graph.terminals[checkCount('to', to, 0, metric.size - 1)];
  if (metric.distance(from, to) === Infinity) return [];
  if (graph.direct?.[from * metric.size + to] && source !== target) return [source, target];
  const search = searches.get(graph) ?? new Search(graph.arcs);
  searches.set(graph, search);
  search.start(source);
  for (let vertex = search.heap.pop(); vertex !== target; vertex = search.heap.pop())
    search.expand(vertex, Infinity);
  const way = [target];
  while (way[way.length - 1] !== source) way.push(search.previous[way[way.length - 1]]);
  return way.reverse();
}

/** The lengths of the straight stretches from one point to another: one for each edge of a graph's way. */
export function stretchesBetween(metric: Metric, from: number, to: number): number[] {
  const graph = metric.data?.graph;
  if (!graph || graph.direct?.[from * metric.size + to]) return [metric.distance(from, to)];
  const way = wayBetween(metric, from, to);
  const distance = searches.get(graph)?.distance ?? [];
  return way.slice(1).map((vertex, i) => distance[vertex] - distance[way[i]]);
}
