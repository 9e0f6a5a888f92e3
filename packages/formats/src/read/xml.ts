import { InputError } from '@sweepcover/graph-metric';
import { SaxesParser } from 'saxes';
import { checkLimit } from './limits.js';
import { type Reading, tick } from './reading.js';
import { lineAt } from './text.js';

export interface XmlElement {
  /** Without its namespace prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly parent: XmlElement | undefined;
  /** Its text, once it is closed. Empty if it has children. */
  text: string;
  isLeaf: boolean;
}

export interface XmlVisitor {
  open?(element: XmlElement): void;
  close?(element: XmlElement): void;
}

/** Streams through a document. Entities that it declares are neither expanded nor fetched: using one is an error. */
export function walkXml(text: string, reading: Reading, visitor: XmlVisitor): void {
  const parser = new SaxesParser();
  const start = Math.max(0, text.indexOf('<'));
  const linesBefore = lineAt(text, start) - 1;
  let current: XmlElement | undefined;
  let depth = 0;
  let count = 0;
  const addText = (part: string): void => {
    if (current?.isLeaf) current.text += part;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', ({ name, attributes }) => {
    checkLimit('levels of nesting', ++depth);
    tick(reading, count++);
    if (current?.isLeaf) Object.assign(current, { text: '', isLeaf: false });
    current = {
      name: name.slice(name.indexOf(':') + 1),
      attributes,
      parent: current,
      text: '',
      isLeaf: true,
    };
    visitor.open?.(current);
  });
  parser.on('closetag', () => {
    depth--;
    visitor.close?.(current as XmlElement);
    current = current?.parent;
  });
  parser.on('error', ({ message }) => {
    const row = parser.line + linesBefore;
    const problem = message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 100);
    const mend = /entity/.test(problem)
      ? 'write & as &amp; and other entities as the text they stand for'
      : 'mend it, or export it again';
    throw new InputError(`line ${row}: the XML is damaged (${problem}); ${mend}`, { row });
  });
  parser.write(text.slice(start)).close();
}
