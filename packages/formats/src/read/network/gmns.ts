// The `config.csv` of a GMNS network, which gives the unit of its lengths and its coordinate system.
import { InputError } from '@sweepcover/graph-metric';
import { parseLength } from '../../units.js';
import { quote } from '../reading.js';
import { orNaN } from '../table/attributes.js';
import { plainName } from '../table/names.js';
import type { Table } from '../table/table.js';

export interface Config {
  readonly unit?: { readonly name: string; readonly metres: number };
  readonly crs?: string;
}

const columnOf = ({ headers }: Table, name: string): number =>
  headers.findIndex((header) => plainName(header) === name);

export function isConfig(table: Table): boolean {
  return ['longlength', 'shortlength', 'datasetname'].some((name) => columnOf(table, name) >= 0);
}

export function readConfig(table: Table): Config {
  const [name, crs] = ['longlength', 'crs'].map(
    (field) => table.sample(columnOf(table, field))[0] || undefined,
  );
  if (name === undefined) return { crs };
  const metres = orNaN(() => parseLength(`1${name}`));
  if (metres > 0) return { unit: { name, metres }, crs };
  throw new InputError(`long_length is ${quote(name)}, which is no unit; write meter, km, mile or foot`, {
    option: 'network',
  });
}
