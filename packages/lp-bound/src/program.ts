// A linear program that every solution satisfies. docs/algorithms.md proves its rows.
import type { Support } from './solve/support.js';

/** The sensors of one speed, or the paths. */
export interface Layer {
  /** The time of each leg, row by row. Infinity if no solution takes it. */
  readonly times: Float64Array;
  /** How many sensors or paths there are. */
  readonly count: number;
  /** With a battery: the least flight from a base to each point, and from each point to a base. */
  readonly out?: Float64Array;
  readonly back?: Float64Array;
}

/** The variables: z for each point, m for each point of a layer, x for each leg of a layer, and the scale κ. */
export interface Network {
  readonly size: number;
  readonly layers: readonly Layer[];
  /** Whether the two directions of a leg have a variable each. */
  readonly directed: boolean;
  /** Whether each x is 0 or 1, and each m at most 1. If not, Σ m and Σ time·x are at most κ·count in a layer. */
  readonly whole: boolean;
  /** No way between two points, in either direction, takes less time than this. Only a `focus` needs it. */
  readonly ways?: Float64Array;
}

export const FREE = -1;

export interface Program extends Network {
  readonly weights: Float64Array;
  /** Each z: 0, 1 or FREE. */
  readonly fixed: Int8Array;
  /** The rows that are always in the model. */
  readonly rows: readonly Row[];
  /** Further rows that a solution of the model breaks. */
  broken(support: Support): Row[];
  /** This program's row on the same set as a row of a like program, if it has one. */
  again?(row: Row): Row | undefined;
  /** The walks that whole values of x and z stand for. */
  walks?(support: Support): number[][];
}

/**
 * A row about a set U of points, but for that set. It reads
 * **presence·m(U) + Σ coefficient·x + Σ factors·z + scale·κ ≥ least**.
 */
export interface Terms {
  /** The one layer that it counts, or EVERY_LAYER. */
  readonly layer: number;
  readonly presence: number;
  /** A leg with one end in U has the coefficient flat + slope·time, with the three amendments below. */
  readonly flat: number;
  readonly slope: number;
  /** A point, or −1. The way between it and the leg's inner end comes off `flat`, down to 0. */
  readonly focus: number;
  /** Whether the flight between a base and the leg's outer end comes off. */
  readonly ranged: boolean;
  /** Added for a leg that leaves U, and taken off for one that enters. Only for a single point. */
  readonly skew: number;
  /** Every leg, in U or not, has this times its time on top. */
  readonly everyLeg: number;
  readonly points: readonly number[];
  readonly factors: readonly number[];
  readonly scale: number;
  readonly least: number;
  /** Whether it is an equation. */
  readonly exact: boolean;
}

export interface Row {
  readonly terms: Terms;
  readonly members: readonly number[];
  readonly inside: Uint8Array;
}

export const EVERY_LAYER = -1;

const NO_TERMS: Terms = {
  layer: EVERY_LAYER,
  presence: 0,
  flat: 0,
  slope: 0,
  focus: -1,
  ranged: false,
  skew: 0,
  everyLeg: 0,
  points: [],
  factors: [],
  scale: 0,
  least: 0,
  exact: false,
};

export function termsOf(terms: Partial<Terms>): Terms {
  return { ...NO_TERMS, ...terms };
}

export function rowOn(size: number, members: readonly number[], terms: Terms): Row {
  const inside = new Uint8Array(size);
  for (const point of members) inside[point] = 1;
  return { terms, members, inside };
}

export function everyPoint(size: number): number[] {
  return Array.from({ length: size }, (_, point) => point);
}

export function counts(terms: Terms, layer: number): boolean {
  return terms.layer === EVERY_LAYER || terms.layer === layer;
}

/** The part of a coefficient that depends on a leg's inner end alone. */
export function flatAt({ ways, size }: Network, { flat, focus }: Terms, inner: number): number {
  return focus < 0 ? flat : Math.max(0, flat - (ways as Float64Array)[focus * size + inner]);
}

/** The coefficient of a leg that leaves U, or else enters it. */
export function crossing(
  network: Network,
  terms: Terms,
  layer: number,
  from: number,
  to: number,
  leaves: boolean,
): number {
  const { times, out, back } = network.layers[layer];
  const value = flatAt(network, terms, leaves ? from : to) + terms.slope * times[from * network.size + to];
  if (terms.ranged) return value - (leaves ? (back as Float64Array)[to] : (out as Float64Array)[from]);
  return leaves ? value + terms.skew : value - terms.skew;
}

export function coefficient(network: Network, row: Row, layer: number, from: number, to: number): number {
  const { terms, inside } = row;
  if (!counts(terms, layer)) return 0;
  const anywhere = terms.everyLeg * network.layers[layer].times[from * network.size + to];
  if (inside[from] === inside[to]) return anywhere;
  return anywhere + crossing(network, terms, layer, from, to, inside[from] === 1);
}

/** A leg of a layer. Unless the network is directed, `from` is the lower end. */
export interface Leg {
  readonly layer: number;
  readonly from: number;
  readonly to: number;
}

export function legKey({ size }: Network, layer: number, from: number, to: number): number {
  return (layer * size + from) * size + to;
}

/** What a branch knows: each z as 0, 1 or FREE, and the x of some legs, by their keys. */
export interface Fixings {
  readonly points: Int8Array;
  readonly legs: ReadonlyMap<number, number>;
}
