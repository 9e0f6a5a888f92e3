// Which columns hold the ids, the names and the rules of the points.
import { flagOf, quote, type Reading } from '../reading.js';
import { plainName, type Rule, remarksOf, suggestsIds, suggestsRule, timeUnitOf } from './names.js';
import { findColumn, indicesWhere, OPTIONS, type Table, usualColumns } from './table.js';

const RULES: Readonly<Record<Rule, string>> = {
  weight: 'weights',
  dwell: 'times on site',
  period: 'periods',
  required: 'required points',
};
const RULE_NAMES = Object.keys(RULES) as Rule[];
const TIME_WINDOW = /^(timewindow.*|tw(start|end|open|close)|readytime|duedate|duetime)$/;
const MOST_ID_COLUMNS = 3;
const MOST_NUMBER_COLUMNS = 6;

/** Says so if a column that nothing reads sounds like a rule that no other column gives. */
function reportUnused(
  table: Table,
  rules: readonly (number | undefined)[],
  free: readonly number[],
  reading: Reading,
): void {
  const field = table.noun === 'row' ? 'column' : 'property';
  const headers = free.map((index) => table.headers[index]);
  RULE_NAMES.forEach((rule, at) => {
    if (rules[at] !== undefined) return;
    for (const header of headers
      .filter((one) => suggestsRule(one, rule))
      .slice(0, 3)
      .map(quote))
      reading.warn(
        `the ${field} ${header} is not used; if it holds the ${RULES[rule]}, give ${flagOf(OPTIONS[rule])} ${header}`,
      );
  });
  const isTimed = (header: string): boolean =>
    remarksOf(header).length > 0 &&
    /^(s|min|h|d|w)$/.test(timeUnitOf(header, 'dwell')) &&
    !RULE_NAMES.some((rule) => suggestsRule(header, rule));
  const [, dwell, period] = rules;
  const timed = dwell === undefined || period === undefined ? headers.find(isTimed) : undefined;
  if (timed)
    reading.warn(
      `the ${field} ${quote(timed)} holds times, and is not used; if they are a rule, name it with --dwell-column or --period-column`,
    );
  const window = headers.find((header) => TIME_WINDOW.test(plainName(header)));
  if (window)
    reading.warn(`the ${field} ${quote(window)} is not used: a patrol has periods, and no time windows`);
}

/** Whether a column starts with whole numbers for the most part, nearly all of them different. */
function holdsNumbering(cells: readonly string[]): boolean {
  const numbers = cells.filter((cell) => /^\d{1,9}(\.0+)?$/.test(cell));
  return 2 * numbers.length > cells.length && new Set(numbers).size > 0.8 * numbers.length;
}

/** The columns of ids that only repeat the first, as `@id` does `id` in a table made from OpenStreetMap. */
function repeatedIds(table: Table): number[] {
  const [first, ...others] = usualColumns(table, 'id');
  return others.filter((index) => table.sample(index).join('\n') === table.sample(first).join('\n'));
}

/**
 * The indices of the columns that `readAttributes` takes: id, name, weight, dwell, period and required, and then,
 * with no id, those that might serve as one. `positions` are the columns of the coordinates.
 */
export function attributeColumns(
  table: Table,
  reading: Reading,
  positions: readonly number[] = [],
): (number | undefined)[] {
  const { options } = reading;
  const roles = ['weight', 'id', 'dwell', 'period', 'required', 'name'] as const;
  const asked = roles.map((role) => {
    const choice = options[OPTIONS[role]];
    return choice === undefined ? undefined : findColumn(table, role, choice);
  });
  const taken = [...positions, ...asked.slice(0, 5), ...repeatedIds(table)];
  const [weight, id, ...rules] = roles
    .slice(0, 5)
    .map((role, at) => asked[at] ?? findColumn(table, role, undefined, taken));
  const free = indicesWhere(table.headers, () => true).filter(
    (index) => ![...positions, weight, id, ...rules].includes(index),
  );
  const name =
    asked[5] ??
    usualColumns(table, 'name')[0] ??
    free.find((index) => /[\s_.-](name|NAME|Name)$|[a-z]Name$/.test(table.headers[index]));
  reportUnused(table, [weight, ...rules], free, reading);
  const likeIds = free.filter((index) => suggestsIds(table.headers[index])).slice(0, MOST_ID_COLUMNS);
  const numbered = free.filter(
    (index) => !suggestsIds(table.headers[index]) && holdsNumbering(table.sample(index)),
  );
  const others = id === undefined ? [...likeIds, ...numbered.slice(0, MOST_NUMBER_COLUMNS)] : [];
  return [id, name, weight, ...rules, ...others];
}
