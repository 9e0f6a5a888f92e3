import { checkLimit } from '../limits.js';
import { quote, type Reading } from '../reading.js';
import { type Found, refuseColumns } from '../sites.js';
import { Tokens } from '../tokens.js';
import { Roads } from './roads.js';

/** A map of patrolling_sim, whose vertices are the points. Each lists the edges that leave it. */
export function readPatrolGraph(text: string, reading: Reading): Found {
  refuseColumns(reading, 'a .graph file');
  const tokens = new Tokens(text, reading);
  const size = tokens.whole('the number of vertices', 1);
  checkLimit('points on a network', size);
  tokens.number('the width of the map');
  tokens.number('the height of the map');
  const scale = tokens.number('the metres in a pixel, above 0', (value) => value > 0);
  const offsets = [tokens.number('the x offset'), tokens.number('the y offset')];
  const roads = new Roads();
  const expected = `a vertex from 0 to ${size - 1}`;
  const [x, y] = [0, 1].map(() => new Float64Array(size).fill(Number.NaN));
  for (let i = 0; i < size; i++) {
    const vertex = tokens.whole(expected, 0, size - 1);
    if (!Number.isNaN(x[vertex])) throw tokens.error(`vertex ${vertex} is listed twice`);
    [x[vertex], y[vertex]] = offsets.map((offset) => offset + scale * tokens.number('a coordinate'));
    for (let degree = tokens.whole('the number of neighbours', 0); degree > 0; degree--) {
      const neighbour = tokens.whole(expected, 0, size - 1);
      const direction = tokens.next();
      if (!/^[A-Z]+$/i.test(direction ?? ''))
        throw tokens.error(`a direction such as NE is expected, but is ${quote(direction)}`);
      roads.addSegment(vertex, neighbour, scale * tokens.nonNegative('a cost of 0 or more'), 'forward');
    }
  }
  const extra = tokens.next();
  if (extra !== undefined)
    throw tokens.error(`${quote(extra)} follows the last of the ${size} vertices; mend the count in line 1`);
  const points = Array.from(x, (_, vertex) => roads.addVertex(x[vertex], y[vertex]));
  return {
    ...roads.travel(points, reading),
    ids: points.map(String),
    layout: { geographic: false, x, y },
    unit: 'metres',
    format: 'patrolling_sim graph',
    columns: {},
  };
}
