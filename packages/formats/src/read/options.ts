import type { StopOptions } from '@sweepcover/graph-metric';
import type { SiteOptions } from '../site/options.js';

/** A file's content. Its kind is told from the bytes; `name` is for messages. */
export interface InputFile {
  readonly name?: string;
  readonly bytes: Uint8Array;
}

/** A column is given by its header, or by its number from 1 as text. In a map it is a property. */
export interface ReadOptions extends StopOptions, SiteOptions {
  readonly id?: string;
  /** Latitudes, in degrees. */
  readonly lat?: string;
  /** Longitudes, in degrees. */
  readonly lon?: string;
  /** Positions on a plane, in any unit. */
  readonly x?: string;
  readonly y?: string;
  readonly weight?: string;
  /** The weight of a point whose cell is blank. Without it a blank weight is an error. */
  readonly missingWeight?: number;
  /** The decimal mark, for a file in which `1,234` or `1.234` could be either number. */
  readonly decimal?: 'point' | 'comma';
  /** The encoding of text with no byte-order mark, such as `shift_jis`. Default: UTF-8, else Windows-1252. */
  readonly encoding?: string;
  /** The sheet of a workbook, by name or by number from 1. Default: the first that names coordinates. */
  readonly sheet?: string;
  /** Which matrix of an OSRM table to use. Default: `durations`, if it has them. */
  readonly costs?: 'durations' | 'distances';
  /** The roads to travel along: GeoJSON lines, or an edge list and its nodes, in either order. */
  readonly network?: readonly InputFile[];
}
