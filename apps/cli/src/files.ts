// Writing files whole or not at all, and never over an input.
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '@sweepcover/graph-metric';
import { nameOf, STDIN } from './input.js';

export interface OutputFile {
  readonly path: string;
  readonly text: string | Uint8Array;
}

/** The same for every name of one file, links included. Undefined if there is no such file. */
function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } =
      path === STDIN ? fs.fstatSync(0, { bigint: true }) : fs.statSync(path, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** The file itself, so that writing through a symbolic link keeps the link. */
function resolveLinks(path: string): string {
  return fs.existsSync(path) ? fs.realpathSync(path) : path;
}

/** Throws unless `path` can be written and is none of `inputs`. */
export function checkWritable(path: string, inputs: readonly string[]): void {
  const folder = dirname(resolveLinks(path));
  if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new InputError(`there is no folder ${folder}`);
  fs.accessSync(folder, fs.constants.W_OK);
  const status = fs.statSync(path, { throwIfNoEntry: false });
  if (!status) return;
  if (!status.isFile()) throw new InputError('it is not a regular file');
  const input = inputs.find((other) => identityOf(other) === identityOf(path));
  if (input !== undefined) throw new InputError(`it is an input (${nameOf(input)}), so choose another name`);
  fs.accessSync(path, fs.constants.W_OK);
}

/** Writes each file beside its place, and moves them in only once all are complete. */
export function writeWhole(files: readonly OutputFile[]): void {
  const moves: (readonly [draft: string, place: string])[] = [];
  try {
    for (const { path, text } of files) {
      const place = resolveLinks(path);
      const draft = join(dirname(place), `.sweepcover-${process.pid}-${Date.now()}-${moves.length}.tmp`);
      moves.push([draft, place]);
      fs.writeFileSync(draft, text, {
        flag: 'wx',
        mode: fs.statSync(place, { throwIfNoEntry: false })?.mode,
      });
    }
    for (const [draft, place] of moves) fs.renameSync(draft, place);
  } finally {
    for (const [draft] of moves) fs.rmSync(draft, { force: true });
  }
}
