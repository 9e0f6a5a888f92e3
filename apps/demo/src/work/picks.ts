// What the user makes of single points: bases, required points, and values of their own.
import { findPoints, type Places } from '@sweepcover/formats';
import { InputError } from '@sweepcover/graph-metric';
import { type Brief, type PointValues, type Texts, withTexts } from './work.js';

/** What a file says of its points, apart from where they are. */
export type Points = Pick<Places, 'ids' | 'names' | 'weights' | 'periods' | 'dwells' | 'required'>;
export type Role = 'bases' | 'required';

/** As the planner takes it: by id, or else by a name that only one point has. −1 if it is neither. */
function pointOf(entry: string, points: Points): number {
  if (points.ids.includes(entry)) return points.ids.indexOf(entry);
  try {
    const { ids } = findPoints(entry, points as Places);
    return ids.length === 1 ? points.ids.indexOf(ids[0]) : -1;
  } catch (error) {
    if (error instanceof InputError) return -1;
    throw error;
  }
}

function entriesOf(text: Texts[Role], points: Points): readonly string[] {
  if (typeof text !== 'string') return text ?? [];
  return pointOf(text, points) >= 0 ? [text] : text.split(',').map((entry) => entry.trim());
}

/** The points that a field names by id or by name, with −1 for an entry that is neither. */
export const namedPoints = (text: Texts[Role], points: Points): number[] =>
  entriesOf(text, points).map((entry) => pointOf(entry, points));

export const namedIds = (text: Texts[Role], points: Points): string[] =>
  namedPoints(text, points).flatMap((point) => points.ids[point] ?? []);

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
  const others = entriesOf(brief.texts[role], points).filter(
    (entry) => points.ids[pointOf(entry, points)] !== id,
  );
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
