export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Numbers from 0 up to 1 that depend on the seed alone: a counter passed through an integer hash. */
export function seededRandom(seed: number): () => number {
  let counter = Math.imul(seed, 0x2545f491);
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    let bits = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** Points spread evenly over a square. */
export function uniformPoints(count: number, seed = 1, side = 1000): Point[] {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => ({ x: side * random(), y: side * random() }));
}

/** Points in about √count / 2 tight clusters of uneven size, whose centres lie in a square. */
export function clusteredPoints(count: number, seed = 1, side = 1000): Point[] {
  const centres = uniformPoints(Math.ceil(Math.sqrt(count) / 2), ~seed, side);
  const random = seededRandom(seed);
  const scatter = (): number => (side / 50) * (random() + random() - 1);
  return Array.from({ length: count }, () => {
    const centre = centres[Math.floor(centres.length * random() ** 2)];
    return { x: centre.x + scatter(), y: centre.y + scatter() };
  });
}
