import type { StopOptions } from '@sweepcover/graph-metric';
import type { SiteOptions } from '../site/options.js';

/** A file's content. Its kind is told from the bytes; `name` is for messages. */
export interface InputFile {
  readonly name?: string;
  readonly bytes: Uint8Array;
  /**
   * The content of another file of its folder, or undefined if there is none. It is asked for the `.dbf`, `.prj`
   * and `.cpg` of a shapefile, the `.prj` of a table, and the `config.csv` of an edge list.
   */
  beside?(name: string): Promise<Uint8Array | undefined>;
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
  /** Both coordinates in one cell: `(48.2, 16.3)`, `48.2, 16.3` or well-known text. */
  readonly position?: string;
  /** Which of two numbers in one cell comes first. Default: what the header says, or else the latitude. */
  readonly axisOrder?: 'lat,lon' | 'lon,lat';
  /**
   * The coordinate system of files that declare none: a code such as `32632` or `EPSG:32632`, the text of a `.prj`,
   * or a PROJ string. With `plane` nothing is converted, whatever the files declare.
   */
  readonly crs?: string;
  /** Whether to leave out rows whose coordinates are blank or unreadable. Default: they are an error. */
  readonly skipBadRows?: boolean;
  readonly name?: string;
  readonly dwellColumn?: string;
  readonly periodColumn?: string;
  readonly requiredColumn?: string;
  readonly weight?: string;
  /** The weight of a point whose cell is blank. Without it a blank weight is an error. */
  readonly missingWeight?: number;
  /** The decimal mark, for a file in which `1,234` or `1.234` could be either number. */
  readonly decimal?: 'point' | 'comma';
  /** The encoding of text with no byte-order mark, such as `shift_jis`. Default: UTF-8, else Windows-1252. */
  readonly encoding?: string;
  /** The sheet of a workbook, by name or by number from 1. Default: the first that names coordinates. */
  readonly sheet?: string;
  /** The layer of a GeoPackage or zip file, by name or by number from 1. Default: the first with points. */
  readonly layer?: string;
  /** The layer of the roads. Default: the only one with lines, or the one that is named like roads. */
  readonly networkLayer?: string;
  /** Who travels roads that carry OpenStreetMap's tags. Default: anyone. With `any`, every line is a road. */
  readonly travel?: 'car' | 'bike' | 'foot' | 'any';
  /** The rules to read by, as a saved plan's `readAs` has them. Give 1 only to check a plan that has none. */
  readonly edition?: 1 | 2;
  /** Which matrix of a routing server's reply to use. Default: `durations`, if it has them. */
  readonly costs?: 'durations' | 'distances';
  /** The roads to travel along: maps with lines, or an edge list and its nodes, in either order. */
  readonly network?: readonly InputFile[];
}
