import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import ts from 'typescript';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { listFiles, publishablePackages, ROOT, SCOPE } from '../lib/workspace.js';

const pages = ['README.md', 'CONTRIBUTING.md']
  .map((name) => join(ROOT, name))
  .concat(['docs', 'examples', 'packages', 'apps'].flatMap((folder) => listFiles(join(ROOT, folder))))
  .filter((file) => file.endsWith('.md'));

const examples = pages.flatMap((page) => {
  const text = readFileSync(page, 'utf8');
  return [...text.matchAll(/^ *```(?:ts|typescript)\b.*\n([\s\S]*?)^ *```/gm)].map((match) => [
    `${relative(ROOT, page)}:${text.slice(0, match.index).split('\n').length}`,
    match[1],
  ]);
});

let project: string;
let program: ts.Program;
const fileOf = (place, extension) => join(project, `${place.replace(/\W/g, '-')}.${extension}`);

// A user's project, with the built packages installed and the sample files at hand.
beforeAll(() => {
  project = mkdtempSync(join(tmpdir(), 'sweepcover-docs-'));
  mkdirSync(join(project, 'node_modules', SCOPE), { recursive: true });
  for (const { folder, manifest } of publishablePackages()) {
    symlinkSync(folder, join(project, 'node_modules', manifest.name), 'junction');
  }
  cpSync(join(ROOT, 'examples'), join(project, 'examples'), { recursive: true });
  for (const [place, code] of examples) writeFileSync(fileOf(place, 'mts'), code);
  program = ts.createProgram(
    examples.map(([place]) => fileOf(place, 'mts')),
    {
      strict: true,
      skipLibCheck: true,
      module: ts.ModuleKind.NodeNext,
      typeRoots: [join(ROOT, 'node_modules', '@types')],
      types: ['node'],
    },
  );
});

afterAll(() => rmSync(project, { recursive: true, force: true }));

test('the README and that of each library show an example', () => {
  const libraries = publishablePackages().filter(({ group }) => group === 'packages');
  const shown = examples.map(([place]) => join(ROOT, place.replace(/:\d+$/, '')));
  for (const folder of [ROOT, ...libraries.map((found) => found.folder)]) {
    expect(shown).toContain(join(folder, 'README.md'));
  }
});

test.each(examples)('the example at %s compiles, runs and prints what it says', (place, code) => {
  const source = program.getSourceFile(fileOf(place, 'mts'));
  const errors = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
  program.emit(source);
  const { status, stdout, stderr } = spawnSync(process.execPath, [fileOf(place, 'mjs')], {
    cwd: project,
    encoding: 'utf8',
    timeout: 100_000,
  });
  expect(status, stderr).toBe(0);
  const printed = stdout.replaceAll(' ', '').split('\n');
  for (const [, promised] of code.matchAll(/^console\.log\(.*; \/\/ (.*)$/gm)) {
    expect(printed).toContain(promised.replaceAll(' ', ''));
  }
});
