import type { Layout } from '@sweepcover/formats';

/** In a file's coordinates, in map units or in pixels. */
export type Position = readonly [x: number, y: number];

/** The side of the world at zoom 0, in pixels. All that is drawn is in these map units, with y down. */
export const WORLD = 256;
export const METRES_PER_DEGREE = 111_195.08;
const RADIAN = Math.PI / 180;
const MERCATOR_LIMIT = 85.0511;

/** How a file's coordinates lie on the map. */
export interface Frame {
  /** A `sketch` is a plane whose positions were made up from distances. */
  readonly kind: 'mercator' | 'polar' | 'plane' | 'sketch';
  /** The middle of the data: a meridian, a pole, or a place on the plane. */
  readonly centre: Position;
  /** Except for `mercator`, the length that one map unit stands for. */
  readonly span: number;
}

export function extent(values: ArrayLike<number>): [least: number, most: number] {
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    least = Math.min(least, values[i]);
    most = Math.max(most, values[i]);
  }
  return [least, most];
}

/** `value`, moved by whole turns to lie nearest to `near`. */
export function turnedNear(value: number, near: number, turn: number): number {
  return value + turn * Math.round((near - value) / turn);
}

/** The meridian opposite the widest gap between the points. */
function middleMeridian(longitudes: Float64Array): number {
  const sorted = longitudes.map((longitude) => turnedNear(longitude, 0, 360)).sort();
  let [widest, middle] = [-1, 0];
  for (let i = 0; i < sorted.length; i++) {
    const gap = (i + 1 < sorted.length ? sorted[i + 1] : sorted[0] + 360) - sorted[i];
    if (gap > widest) [widest, middle] = [gap, sorted[i] + gap / 2 + 180];
  }
  return turnedNear(middle, 0, 360);
}

export function frameOf({ geographic, x, y }: Layout): Frame {
  const [low, high] = extent(y);
  if (!geographic) {
    const [left, right] = extent(x);
    const span = Math.max(right - left, high - low) || 1;
    return { kind: 'plane', centre: [(left + right) / 2, (low + high) / 2], span };
  }
  const meridian = middleMeridian(x);
  // Mercator's map ends short of the poles. In a worldwide set, the few points beyond are drawn at its edge.
  const polar = (high > MERCATOR_LIMIT && low > 0) || (low < -MERCATOR_LIMIT && high < 0);
  if (!polar) return { kind: 'mercator', centre: [meridian, 0], span: 1 };
  const pole = high > 0 ? 90 : -90;
  const degrees = Math.max(Math.abs(pole - low), Math.abs(pole - high)) || 1;
  return { kind: 'polar', centre: [meridian, pole], span: 2 * degrees * METRES_PER_DEGREE };
}

/** Longitudes are taken as they are, so those past ±180 land on the next copy of the world. */
export function mercator([longitude, latitude]: Position): Position {
  const angle = Math.max(-MERCATOR_LIMIT, Math.min(MERCATOR_LIMIT, latitude)) * RADIAN;
  return [WORLD * (0.5 + longitude / 360), WORLD * (0.5 - Math.asinh(Math.tan(angle)) / (2 * Math.PI))];
}

export function toMap({ kind, centre, span }: Frame, [x, y]: Position): Position {
  if (kind === 'mercator') return mercator([turnedNear(x, centre[0], 360), y]);
  if (kind !== 'polar') return [WORLD / 2 + (x - centre[0]) / span, WORLD / 2 - (y - centre[1]) / span];
  const radius = (Math.abs(centre[1] - y) * METRES_PER_DEGREE) / span;
  const angle = (x - centre[0]) * RADIAN;
  return [WORLD / 2 + radius * Math.sin(angle), WORLD / 2 + Math.sign(centre[1]) * radius * Math.cos(angle)];
}

export function fromMap({ kind, centre, span }: Frame, [u, v]: Position): Position {
  const [across, down] = [u - WORLD / 2, v - WORLD / 2];
  if (kind === 'mercator') {
    const latitude = Math.atan(Math.sinh((-2 * Math.PI * down) / WORLD)) / RADIAN;
    return [turnedNear((360 * across) / WORLD, 0, 360), latitude];
  }
  if (kind !== 'polar') return [centre[0] + across * span, centre[1] - down * span];
  const side = Math.sign(centre[1]);
  const degrees = Math.min(180, (Math.hypot(across, down) * span) / METRES_PER_DEGREE);
  return [
    turnedNear(centre[0] + Math.atan2(across, side * down) / RADIAN, 0, 360),
    centre[1] - side * degrees,
  ];
}

/** The length that a map unit stands for, at a latitude if the map is Mercator's. */
export function unitsPerMap({ kind, span }: Frame, latitude: number): number {
  return kind === 'mercator' ? (360 * METRES_PER_DEGREE * Math.cos(latitude * RADIAN)) / WORLD : span;
}

/** A line in map units, as x, y, x, y, … It never jumps at the 180th meridian. */
export function lineToMap(frame: Frame, positions: readonly Position[]): number[] {
  const line: number[] = [];
  for (const position of positions) {
    const [u, v] = toMap(frame, position);
    line.push(frame.kind === 'mercator' ? turnedNear(u, line.at(-2) ?? u, WORLD) : u, v);
  }
  return line;
}
