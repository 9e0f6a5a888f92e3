// The files that go with one that was named.
import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The path of a regular file that is named from the folder of another, or undefined if there is none. */
export function pathBeside(path: string, name: string): string | undefined {
  const other = resolve(dirname(path), name);
  return isFile(other) ? other : undefined;
}

/** Whether `--crs` names a file, and not a code or a definition. */
export function namesFile(crs: string): boolean {
  return /\.(prj|wkt|qpj)$/i.test(crs) || (!/^(\d+|plane)$/i.test(crs) && isFile(crs));
}
