// What the numbers of a set of positions tell of their coordinate system.

/** Positions, in arrays of either kind. One that is NaN is missing. */
export interface Scatter {
  readonly x: Float64Array | number[];
  readonly y: Float64Array | number[];
}

/** Half the width of the Web Mercator map, and the radius of its sphere, in metres. */
const MERCATOR = { edge: 20_037_509, radius: 6_378_137 };

function rangeOf(values: ArrayLike<number>): [least: number, most: number] {
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > most) most = values[i];
  }
  return [least, most];
}

export function spanOf(values: ArrayLike<number>): number {
  const [least, most] = rangeOf(values);
  return most - least;
}

/** How near to 0 the range of the values comes. */
function gapOf(values: ArrayLike<number>): number {
  const [least, most] = rangeOf(values);
  return Math.max(0, least, -most);
}

export function fitsDegrees({ x, y }: Scatter): boolean {
  return !x.some((value) => Math.abs(value) > 180) && !y.some((value) => Math.abs(value) > 90);
}

const isFine = (value: number): boolean => Math.abs(100 * value - Math.round(100 * value)) > 1e-6;
const hasFraction = ({ x, y }: Scatter): boolean => [x, y].some((axis) => axis.some((value) => value % 1));

/** Whether the points lie as a town does in degrees: finely given, close together, and far from the origin. */
export function looksLikeTown({ x, y }: Scatter): boolean {
  if (!fitsDegrees({ x, y })) return false;
  const span = Math.max(spanOf(x), spanOf(y));
  return span > 0 && span < 3 && Math.hypot(x[0], y[0]) > Math.max(5, 10 * span) && x.some(isFine);
}

/** Whether the points could well be degrees, however far apart: finely given, or else far from the origin. */
export function looksLikeDegrees({ x, y }: Scatter): boolean {
  if (!fitsDegrees({ x, y }) || !hasFraction({ x, y })) return false;
  const [gap, span] = [Math.hypot(gapOf(x), gapOf(y)), Math.hypot(spanOf(x), spanOf(y))];
  return x.some(isFine) && y.some(isFine) ? gap + span > 5 : gap > Math.max(10, span);
}

/** What a map that declares no system is taken to be in. */
export function presumedSystem(positions: Scatter): 'presumed degrees' | 'presumed plane' {
  return fitsDegrees(positions) && hasFraction(positions) ? 'presumed degrees' : 'presumed plane';
}

/** If the points could be Web Mercator: how much that would stretch lengths there, and whether UTM fits too. */
export function likeMercator({ x, y }: Scatter): { stretch: number; orUtm: boolean } | undefined {
  const [[west, east], [south, north]] = [rangeOf(x), rangeOf(y)];
  if (Math.max(-west, east, -south, north) > MERCATOR.edge || Math.max(gapOf(x), gapOf(y)) < 1e6)
    return undefined;
  const orUtm = west > 1e5 && east < 1e6 && south > 0 && north < 1e7;
  return { stretch: Math.cosh((south + north) / 2 / MERCATOR.radius), orUtm };
}

/**
 * The points at 0,0, if they are so far from all the others that their position must be missing. `isMap` says that
 * the coordinates are known to be places on the Earth.
 */
export function strayZeros({ x, y }: Scatter, isMap: boolean): number[] {
  const zeros: number[] = [];
  for (let i = 0; i < x.length; i++) if (x[i] === 0 && y[i] === 0) zeros.push(i);
  if (zeros.length === 0) return zeros;
  const isOther = (_: number, i: number): boolean => Boolean(x[i] || y[i]) && !Number.isNaN(x[i] + y[i]);
  const others = { x: Array.from(x).filter(isOther), y: Array.from(y).filter(isOther) };
  if (others.x.length === 0) return [];
  const nearest = others.x.reduce(
    (least, value, i) => Math.min(least, Math.hypot(value, others.y[i])),
    Infinity,
  );
  const apart = others.x.length > 1 && nearest > 3 * Math.max(spanOf(others.x), spanOf(others.y));
  if (fitsDegrees(others) && (isMap || looksLikeTown(others)))
    return nearest > 20 || (apart && nearest > 4) ? zeros : [];
  // On a plane the origin is often a depot. It is a stray only among the large numbers of a projection.
  const projected = isMap || (apart && Math.min(gapOf(others.x), gapOf(others.y)) > 1e4);
  return projected && nearest > 1e5 ? zeros : [];
}
