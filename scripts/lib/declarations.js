import { dirname, resolve } from 'node:path';
import ts from 'typescript';

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/**
 * What a built declaration file offers, by name and without comments: its exports, and then the types of its
 * package that they mention but that are not exported.
 * @param {string} file @returns {string}
 */
export function describeExports(file) {
  const program = ts.createProgram([file], { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  /** @param {ts.Symbol} symbol @returns {ts.Symbol} */
  const original = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const source = program.getSourceFile(file);
  const entry = source && checker.getSymbolAtLocation(source);
  if (!entry) throw new Error(`${file} is not a built declaration file`);

  /** @type {Map<ts.Symbol, string>} */
  const headings = new Map();
  for (const symbol of checker.getExportsOfModule(entry))
    headings.set(original(symbol), `export ${symbol.name}`);

  /** @param {ts.Node} node @returns {void} */
  function addMentioned(node) {
    const mention = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    const symbol = mention && original(mention);
    const declaration = symbol?.declarations?.[0];
    if (symbol && declaration && !headings.has(symbol) && isTopLevelIn(dirname(file), declaration)) {
      headings.set(symbol, `unexported ${symbol.name}`);
    }
    ts.forEachChild(node, addMentioned);
  }

  const blocks = [];
  for (const [symbol, heading] of headings) {
    const declarations = symbol.declarations ?? [];
    declarations.forEach(addMentioned);
    const texts = declarations.map((node) =>
      printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()),
    );
    blocks.push(`// ${heading}\n${texts.join('\n')}\n`);
  }
  return blocks.sort().join('\n');
}

/** @param {string} folder @param {ts.Declaration} declaration @returns {boolean} */
function isTopLevelIn(folder, declaration) {
  const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const source = declaration.getSourceFile();
  return statement.parent === source && resolve(dirname(source.fileName)) === folder;
}
