// How the file of points is read. A saved plan records these.
import { choice, type Group, NUMBER, verbatim } from '../setting.js';

const COLUMN = verbatim('column');

export const READING = {
  id: { ...COLUMN, label: 'Id', help: 'the ids of the points' },
  lat: { ...COLUMN, label: 'Latitude', help: 'their latitudes' },
  lon: { ...COLUMN, label: 'Longitude', help: 'their longitudes' },
  x: { ...COLUMN, label: 'X', help: 'their x on a plane' },
  y: { ...COLUMN, label: 'Y', help: 'their y on a plane' },
  weight: { ...COLUMN, label: 'Weight', help: 'what each is worth' },
  missingWeight: { ...NUMBER, label: 'Blank weight', help: 'the weight of a point whose cell is blank' },
  decimal: {
    ...choice('mark', ['point', 'comma']),
    label: 'Decimal mark',
    help: 'the decimal mark, where 1,234 could be either number',
  },
  encoding: {
    ...verbatim('text', 'name'),
    label: 'Encoding',
    help: 'the encoding of text that does not mark it: shift_jis',
  },
  sheet: { ...verbatim('text', 'sheet'), label: 'Sheet', help: 'the sheet of a workbook, by name or number' },
  costs: {
    ...choice('matrix', ['durations', 'distances']),
    label: 'Costs',
    help: 'which matrix of an OSRM table to use',
  },
} as const satisfies Group;
