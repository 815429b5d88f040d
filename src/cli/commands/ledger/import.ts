import { Option } from 'commander';
import { NameError } from '../../../base/errors.js';
import { loadLedgers } from '../../flags/ledger.js';
import { loadRegistry, type PluginFlag, pluginFlag } from '../../flags/plugin.js';
import { readBytes } from '../../input/bytes.js';
import { readList } from '../../input/list.js';
import { readText } from '../../input/text.js';
import type { Subcommand } from '../../subcommand.js';

/** The first line holds the config, with all its domains and reserved names. */
const LONGEST_LINE = 1 << 26;

async function* readLines(input: string | undefined): AsyncGenerator<string> {
  const { chunks } = await readText((await readBytes(input)).chunks, { encoding: 'utf-8', exact: false });
  let count = 0;
  for await (const rows of readList(chunks, '\n', LONGEST_LINE)) {
    for (const { line, text } of rows) {
      if (text === undefined)
        throw new NameError('BAD_INPUT', `Nothing was imported: line ${line} is no line of text.`);
      // The blank lines keep the numbers in messages right.
      while (++count < line) yield '';
      yield text;
    }
  }
}

async function importLines(place: string, flags: PluginFlag & { readonly input?: string }): Promise<void> {
  const { importLedger } = await loadLedgers();
  await importLedger(place, readLines(flags.input), { registry: await loadRegistry(flags) });
}

export const importCommand: Subcommand = {
  usage: 'import <ledger>',
  summary: 'make a new ledger from what export printed',
  options: () => [new Option('-i, --input <file>', 'read a file, not standard input'), pluginFlag()],
  examples: [
    'ledger import restored.ledger < backup.jsonl',
    'ledger export names.ledger | namecodec ledger import postgres://db.example.com/accounts',
  ],
  action: importLines,
};
