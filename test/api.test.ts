// Whatever is exported is promised for ever, so a change to it must be seen. After adding to it: npx vitest run -u api
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { fromRoot } from './support/scratch.js';

it('the public declarations are those of the snapshot', async () => {
  const { exports } = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'));
  const entries = Object.entries(exports).flatMap(([path, { types }]) =>
    types ? [[path, fromRoot(types)]] : [],
  );
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
  );
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true });

  function declare(symbol) {
    const [node] = (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
      .declarations;
    return printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
  }
  const sections = entries.map(([path, file]) => {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
    return [
      `## namecodec${path.slice(1)}`,
      ...symbols.sort((a, b) => (a.name < b.name ? -1 : 1)).map(declare),
    ].join('\n');
  });
  await expect(`${sections.join('\n\n')}\n`).toMatchFileSnapshot('fixtures/api.txt');
});
