// What the user makes of single points: bases, required points, and values of their own.
import { findPoints, type Places } from '@sweepcover/formats';
import { InputError } from '@sweepcover/graph-metric';
import { type Brief, type PointValues, type Texts, withTexts } from './work.js';

/** What a file says of its points, apart from where they are. */
export type Points = Pick<Places, 'ids' | 'names' | 'weights' | 'periods' | 'dwells' | 'required' | 'site'>;
export type Role = 'bases' | 'required';

/** The points that an entry stands for, as the planner takes it: an id, a name, or an area or line. */
function pointsOf(entry: string, points: Points): number[] {
  if (points.ids.includes(entry)) return [points.ids.indexOf(entry)];
  try {
    const found = new Set(findPoints(entry, points as Places).ids);
    return points.ids.flatMap((id, point) => (found.has(id) ? point : []));
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** The points that a field names, and in place of any entry that names none, its text. */
export function namedPoints(text: Texts[Role], points: Points): (number | string)[] {
  const whole = typeof text === 'string' ? pointsOf(text, points) : [];
  if (whole.length > 0) return whole;
  const entries = typeof text === 'string' ? text.split(',').map((entry) => entry.trim()) : (text ?? []);
  return entries.flatMap((entry): (number | string)[] => {
    const found = pointsOf(entry, points);
    return found.length > 0 ? found : [entry];
  });
}

export const namedIds = (text: Texts[Role], points: Points): string[] =>
  namedPoints(text, points).flatMap((point) => (typeof point === 'number' ? points.ids[point] : []));

/** The points, with the user's values in place of the file's. */
export function withValues<P extends Points>(points: P, values: Brief['values']): P {
  if (values.length === 0) return points;
  const given = new Map(values);
  const column = <K extends 'weight' | 'period' | 'dwell'>(
    name: K,
    own: ArrayLike<number | null> | undefined,
    plain: number | null,
  ): ArrayLike<number | null> | undefined => {
    if (values.every(([, set]) => set[name] === undefined)) return own;
    return points.ids.map((id, point) => {
      const value = given.get(id)?.[name];
      return value === undefined ? (own?.[point] ?? plain) : value;
    });
  };
  const times = (own: ArrayLike<number | null> | undefined): ArrayLike<number | null> | undefined =>
    own && Array.from(own).some((time) => time !== null) ? own : undefined;
  return {
    ...points,
    weights: column('weight', points.weights, 1),
    periods: times(column('period', points.periods, null)),
    dwells: times(column('dwell', points.dwells, null)),
    required: points.required?.filter((id) => given.get(id)?.required !== false),
  };
}

/** The points as the brief leaves them, and its bases. */
export function briefed(
  points: Points,
  { texts, values }: Brief,
): Points & { readonly bases: readonly string[] } {
  const valued = withValues(points, values);
  const required = [...(valued.required ?? []), ...namedIds(texts.required, points)];
  return { ...valued, required, bases: namedIds(texts.bases, points) };
}

export function setValues(brief: Brief, id: string, changes: PointValues): Brief {
  const values = new Map(brief.values);
  return { ...brief, values: [...values.set(id, { ...values.get(id), ...changes })] };
}

export function setRole(brief: Brief, points: Points, id: string, role: Role, on: boolean): Brief {
  const others = namedPoints(brief.texts[role], points)
    .map((point) => (typeof point === 'number' ? points.ids[point] : point))
    .filter((other) => other !== id);
  const listed = { ...brief, texts: withTexts(brief.texts, { [role]: on ? [...others, id] : others }) };
  return role === 'required' && !on && points.required?.includes(id)
    ? setValues(listed, id, { required: false })
    : listed;
}

/** The brief with no trace of a point, so that a new one with its id starts afresh. */
export function forget(brief: Brief, points: Points, id: string): Brief {
  const rest = setRole(setRole(brief, points, id, 'bases', false), points, id, 'required', false);
  return { ...rest, values: rest.values.filter(([other]) => other !== id) };
}
