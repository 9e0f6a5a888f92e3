import { InputError } from '@sweepcover/graph-metric';
import type { Archive } from '../archive.js';
import type { Reading } from '../reading.js';
import { decodeText } from '../text.js';
import { walkXml, type XmlElement, type XmlVisitor } from '../xml.js';

export interface SheetEntry {
  readonly name: string;
  readonly path: string;
  readonly hidden: boolean;
}

/** The parts of an xlsx file that its sheets refer to. */
export interface Workbook {
  readonly sheets: readonly SheetEntry[];
  readonly strings: readonly string[];
  /** The number format of each cell style. */
  readonly formats: readonly string[];
  walk(path: string, visitor: XmlVisitor): void;
}

/** The formats that need no definition, as far as they change what a number means. */
function builtInFormat(id: number): string {
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return 'h:mm';
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? 'yyyy' : '';
}

/** The text that a closed element adds to a string. A phonetic guide adds none. */
export function runText({ name, parent, text }: XmlElement): string {
  if (name !== 't' || parent?.name === 'rPh') return '';
  return text.replace(/_x([0-9A-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

function readSheets(walk: Workbook['walk']): SheetEntry[] {
  const paths = new Map<string | undefined, string>();
  walk('xl/_rels/workbook.xml.rels', {
    open: ({ attributes: { Id, Target = '' } }) =>
      paths.set(Id, Target[0] === '/' ? Target.slice(1) : `xl/${Target}`),
  });
  const sheets: SheetEntry[] = [];
  walk('xl/workbook.xml', {
    open({ name, attributes }) {
      if (name !== 'sheet') return;
      const link = Object.keys(attributes).find((key) => key.endsWith(':id')) ?? '';
      sheets.push({
        name: attributes.name ?? '',
        path: paths.get(attributes[link]) ?? '',
        hidden: /hidden/i.test(attributes.state ?? ''),
      });
    },
  });
  return sheets;
}

function readStrings(walk: Workbook['walk'], path: string): string[] {
  const strings: string[] = [];
  let text = '';
  walk(path, {
    close(element) {
      text += runText(element);
      if (element.name !== 'si') return;
      strings.push(text);
      text = '';
    },
  });
  return strings;
}

function readFormats(walk: Workbook['walk'], path: string): string[] {
  const defined = new Map<string | undefined, string | undefined>();
  const formats: string[] = [];
  walk(path, {
    open({ name, parent, attributes: { numFmtId, formatCode } }) {
      if (name === 'numFmt') defined.set(numFmtId, formatCode);
      if (parent?.name === 'cellXfs') formats.push(defined.get(numFmtId) ?? builtInFormat(Number(numFmtId)));
    },
  });
  return formats;
}

export function openWorkbook(archive: Archive, reading: Reading): Workbook {
  const walk: Workbook['walk'] = (path, visitor) => {
    const bytes = archive.read(path);
    if (!bytes)
      throw new InputError(
        'the zip file is not a whole xlsx workbook, and holds no map or table; unzip it, or save it as xlsx or CSV',
      );
    walkXml(decodeText(bytes, { ...reading, options: {} }), reading, visitor);
  };
  const optional = (pattern: RegExp, read: typeof readStrings): string[] => {
    const path = archive.names.find((name) => pattern.test(name));
    return path ? read(walk, path) : [];
  };
  return {
    sheets: readSheets(walk),
    strings: optional(/^xl\/sharedStrings\.xml$/i, readStrings),
    formats: optional(/^xl\/styles\.xml$/i, readFormats),
    walk,
  };
}
