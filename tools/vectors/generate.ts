// Writes test/vectors/CODEC.json for each codec that has none yet. Run: npm run generate:vectors
// Vectors that exist are frozen, so this never writes over them.
import { existsSync, writeFileSync } from 'node:fs';
import {
  createEncoder,
  createLedger,
  type EncoderOptions,
  NameError,
  registry,
  targets,
} from '../../src/index.js';
import { asciiJson } from '../../src/ledger/records.js';
import { LEDGER_OPTIONS, NAMES, OPTIONS, STRINGS, STRINGS_FOR_OPTIONS } from './cases.js';

type Pair = [given: string, outcome: string | { error: string }];

function pair(given: string, action: (given: string) => string): Pair {
  try {
    return [given, action(given)];
  } catch (error) {
    if (error instanceof NameError) return [given, { error: error.code }];
    throw error;
  }
}

function groupOf(options: EncoderOptions, strings: readonly string[], names: readonly string[]): object {
  const [, outcome] = pair('', () => createEncoder(options).config.codec);
  if (typeof outcome !== 'string') return { options, ...outcome };
  const { encode, decode } = createEncoder(options);
  return {
    options,
    encode: strings.map((text) => pair(text, encode)),
    decode: names.map((name) => pair(name, decode)),
  };
}

async function ledgerGroupOf(options: EncoderOptions): Promise<object> {
  const records = new Map<string, string>();
  const claim = async (key: string, record: string): Promise<string> =>
    records.get(key) ?? (records.set(key, record) && record);
  const ledger = await createLedger({ claim, lookup: async (key) => records.get(key) }, options);
  const encode: Pair[] = [];
  for (const text of STRINGS.slice(10, 44)) encode.push([text, await ledger.encode(text)]);
  return { options, encode, records: [...records] };
}

function write(id: string, groups: readonly object[]): void {
  const file = new URL(`../../test/vectors/${id}.json`, import.meta.url);
  // One pair a line.
  if (!existsSync(file))
    writeFileSync(file, `[\n${groups.map(asciiJson).join(',\n').replaceAll('],["', '],\n["')}\n]\n`);
}

for (const { id: codec } of registry.codecs) {
  write(codec, [
    ...Object.keys(targets).map((target) => groupOf({ codec, target }, STRINGS, NAMES)),
    ...OPTIONS.map((options) => groupOf({ codec, ...options }, STRINGS_FOR_OPTIONS, [])),
  ]);
}
write('ledger', await Promise.all(LEDGER_OPTIONS.map(ledgerGroupOf)));
