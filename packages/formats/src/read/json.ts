import { InputError } from '@sweepcover/graph-metric';
import { lineAt } from './text.js';

export type JsonObject = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The value if it is an object, and else one with no members. */
export function membersOf(value: unknown): JsonObject {
  return isObject(value) ? value : {};
}

function damaged(text: string, { message }: Error): InputError {
  const position = /position (\d+)/.exec(message)?.[1];
  const row = position ? lineAt(text, Number(position)) : undefined;
  const problem = message.replace(/ in JSON.*|, (\.\.\.)?".*/s, '').replace(/\s/g, ' ');
  return new InputError(
    `${row ? `line ${row}: ` : ''}the JSON is damaged (${problem}); mend it, or export it again`,
    { row },
  );
}

/** One JSON value, or a list of them if the text has one on each line. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    try {
      return JSON.parse(
        `[${text
          .replaceAll('\x1e', '')
          .trim()
          .replace(/\}[ \t]*\n\s*\{/g, '},{')}]`,
      );
    } catch {
      throw damaged(text, error as Error);
    }
  }
}
