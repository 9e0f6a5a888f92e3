import type { Metric } from '@sweepcover/graph-metric';
import { curveOrder, inCurveOrder, type Origin, type Team } from '@sweepcover/route-search/internal';
import type { Plug, Search } from './plug.js';

/** What the bound and the search see of a problem. */
export type View = Pick<Plug<unknown>, 'metric' | 'relaxation' | 'cutting' | 'search'>;

interface Numbering {
  readonly metric: Metric;
  /** The point that each new number stands for, and the new number of each point. */
  readonly points: Int32Array;
  readonly numbers: Int32Array;
}

/** Up to this many points fit in a processor's cache in any order. */
const FEW = 5000;

const numberings = new WeakMap<Metric, Numbering>();

/** A large problem with its points numbered along a curve, so that near ones are near in memory too. */
export function alongCurve(problem: View): View {
  const numbering = problem.metric.size > FEW ? numberingOf(problem.metric) : undefined;
  if (!numbering) return problem;
  const { relaxation, cutting } = problem;
  const { metric, points } = numbering;
  return {
    metric,
    relaxation: { ...relaxation, weights: inOrder(relaxation.weights, points) },
    cutting: { ...cutting, cut: (loops) => cutting.cut(loops.map((loop) => renamed(loop, points))) },
    search(upperBound) {
      const search = problem.search(upperBound);
      if (!search) return undefined;
      const own =
        search.metric && search.metric !== problem.metric ? inCurveOrder(search.metric, points) : metric;
      return { ...renumbered(search, numbering), metric: own };
    },
  };
}

function numberingOf(metric: Metric): Numbering | undefined {
  const known = numberings.get(metric);
  const points = curveOrder(metric);
  if (known || !points) return known;
  const numbers = new Int32Array(points.length);
  for (let i = 0; i < points.length; i++) numbers[points[i]] = i;
  const numbering = { metric: inCurveOrder(metric, points), points, numbers };
  numberings.set(metric, numbering);
  return numbering;
}

function renumbered({ problem, given, take }: Search, { points, numbers }: Numbering): Search {
  const teamsIn = (teams: readonly Team[], names: Int32Array): Team[] =>
    teams.map((team) => ({ ...team, stops: renamed(team.stops, names) }));
  const originOf = (origin: Origin): Origin =>
    'loops' in origin
      ? { loops: origin.loops.map((loop) => renamed(loop, numbers)) }
      : { ...origin, teams: teamsIn(origin.teams, numbers) };
  return {
    problem: {
      ...problem,
      weights: inOrder(problem.weights, points),
      periods: inOrder(problem.periods, points),
      services: inOrder(problem.services, points),
      required: renamed(problem.required, numbers),
      unreachable: renamed(problem.unreachable, numbers),
      bases: renamed(problem.bases, numbers),
    },
    given: given.map(originOf),
    take: (solution) => take({ ...solution, teams: teamsIn(solution.teams, points) }),
  };
}

function inOrder(values: Float64Array, points: Int32Array): Float64Array {
  const ordered = new Float64Array(points.length);
  for (let i = 0; i < points.length; i++) ordered[i] = values[points[i]];
  return ordered;
}

/** A break is no point, and keeps its name. */
function renamed(stops: readonly number[], names: Int32Array): number[] {
  return stops.map((stop) => (stop < 0 ? stop : names[stop]));
}
