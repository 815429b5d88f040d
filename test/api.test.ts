// Whatever is exported is promised for ever, so a change to it must be seen. After adding to it: npx vitest run -u api
import ts from 'typescript';
import { expect, it } from 'vitest';
import { fromRoot, readJson } from './support/scratch.js';

const { exports } = readJson('package.json');
const entries = Object.entries(exports).flatMap(([path, { types }]) =>
  types ? [[path, fromRoot(types)]] : [],
);
const program = ts.createProgram(
  entries.map(([, file]) => file),
  { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
);
const checker = program.getTypeChecker();

const declarationsIn = (file) =>
  checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap(
      (symbol) =>
        (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).declarations,
    );

it('the public declarations are those of the snapshot', async () => {
  const printer = ts.createPrinter({ removeComments: true });
  const print = (node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
  const sections = entries.map(([path, file]) =>
    [`## namecodec${path.slice(1)}`, ...declarationsIn(file).map(print)].join('\n'),
  );
  await expect(`${sections.join('\n\n')}\n`).toMatchFileSnapshot('fixtures/api.txt');
});

it('every export, and each of its members, has a doc comment', () => {
  const undocumented = entries
    .flatMap(([, file]) => declarationsIn(file))
    .flatMap((node) => [node, ...(node.members ?? [])])
    .filter((node) => node.name && ts.getJSDocCommentsAndTags(node).length === 0)
    .map((node) => `${node.parent.name?.text ?? ''} ${node.name.text}`);
  expect(undocumented).toEqual([]);
});
