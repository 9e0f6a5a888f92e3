import { checkLimit } from '../limits.js';
import { isFirstEdition, type Reading } from '../reading.js';
import { HEAD_ROWS } from '../table/grid.js';
import { isUsualName } from '../table/names.js';
import { textCell } from '../table/numbers.js';
import type { Table } from '../table/table.js';
import { cellOf, type Feature, type Layer } from './layer.js';

type Described = Omit<Feature, 'geometry'>;

function typedCell(value: unknown): string {
  return typeof value === 'string' ? textCell(value.trim()) : cellOf(value);
}

/** The names of the properties. An id that only repeats another, as `@id` does `id`, is left out. */
function namesOf(records: readonly Described[]): string[] {
  const names = new Set<string>();
  for (const { properties } of records) {
    for (const name of Object.keys(properties)) names.add(name);
    checkLimit('columns', names.size);
  }
  const [id, ...others] = [...names]
    .filter((name) => isUsualName(name, 'id'))
    .sort((a, b) => a.length - b.length);
  const repeats = (name: string): boolean =>
    records.every(({ properties }) => {
      const [whole, other] = [cellOf(properties[id]), cellOf(properties[name])];
      // The points of a multi-point have a number after the feature's id.
      return whole === other || other === '' || whole.startsWith(`${other}.`);
    });
  return [...names].filter((name) => !others.includes(name) || !repeats(name));
}

/** The properties of some features as the columns of a table. */
export function propertyTable(
  records: readonly Described[],
  { table }: Pick<Layer, 'table'>,
  reading: Reading,
): Table {
  const headers = table?.headers ?? namesOf(records);
  const noun = table ? 'row' : 'feature';
  const rows = records.map(({ number }) => number);
  const cellsOf = (some: readonly Described[], header: string): string[] =>
    some.map(({ properties }) =>
      Object.hasOwn(properties, header) ? (table ? cellOf : typedCell)(properties[header]) : '',
    );
  return {
    headers,
    noun,
    dialect: table?.dialect ?? 'typed',
    usualOnly: isFirstEdition(reading),
    sample: (index) => cellsOf(records.slice(0, HEAD_ROWS), headers[index]),
    read: (indices) =>
      indices.map((index) =>
        index === undefined
          ? undefined
          : { header: headers[index], cells: cellsOf(records, headers[index]), rows, noun },
      ),
  };
}
