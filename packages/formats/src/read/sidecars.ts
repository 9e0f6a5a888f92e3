// The files that go with another, and have its name.
import type { InputFile } from './options.js';

/** A file's name without its folder or extension. */
export function stemOf(name = ''): string {
  return name.slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1).replace(/\.[^.]*$/, '');
}

export async function sidecar(file: InputFile, extension: string): Promise<Uint8Array | undefined> {
  if (!file.name || !file.beside) return undefined;
  const stem = stemOf(file.name);
  return (await file.beside(`${stem}.${extension}`)) ?? file.beside(`${stem}.${extension.toUpperCase()}`);
}

/** Undefined if it is missing or blank. */
export async function sidecarText(file: InputFile, extension: string): Promise<string | undefined> {
  const bytes = await sidecar(file, extension);
  return (bytes && new TextDecoder().decode(bytes).replaceAll('\0', '').trim()) || undefined;
}
