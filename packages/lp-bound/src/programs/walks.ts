import type { Network } from '../program.js';
import type { Support } from '../solve/support.js';

/** The paths, or the loop, that the legs of a whole solution form. A covered point with no leg is a path. */
export function walksOf({ size, directed }: Network, { covered, legs, rates }: Support): number[][] {
  const onward = Array.from({ length: size }, (): number[] => []);
  const entered = new Uint8Array(size);
  legs.forEach(({ from, to }, i) => {
    if (rates[i] < 0.5) return;
    onward[from].push(to);
    if (directed) entered[to] = 1;
    else onward[to].push(from);
  });
  const left = new Set([...covered.keys()].filter((point) => covered[point] > 0.5));
  const ends = [...left].filter((point) => (directed ? !entered[point] : onward[point].length < 2));
  const walks: number[][] = [];
  for (const start of [...ends, ...left]) {
    const walk: number[] = [];
    let point: number | undefined = start;
    while (point !== undefined && left.delete(point)) {
      walk.push(point);
      point = onward[point].find((next) => left.has(next));
    }
    if (walk.length > 0) walks.push(walk);
  }
  return walks;
}
