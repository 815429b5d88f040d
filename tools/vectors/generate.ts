// Writes the vectors that are missing: a file for each new codec, target or option. Run: npm run generate:vectors
// Vectors that exist are frozen, so this never writes over them.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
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
import { BY_OPTION, LONG_STRINGS } from './overflow-cases.js';

const FOLDER = new URL('../../test/vectors/', import.meta.url);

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
  const encoded = strings.map((text) => pair(text, encode));
  // With these options a name need not give its string back, so the vectors say what it gives.
  const given =
    options.unicode || options.overflow
      ? encoded.flatMap(([, name]) => (typeof name === 'string' ? name : []))
      : [];
  return { options, encode: encoded, decode: [...names, ...given].map((name) => pair(name, decode)) };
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
  const file = new URL(`${id}.json`, FOLDER);
  // One pair a line.
  if (groups.length > 0 && !existsSync(file))
    writeFileSync(file, `[\n${groups.map(asciiJson).join(',\n').replaceAll('],["', '],\n["')}\n]\n`);
}

const codecs = registry.codecs.map(({ id }) => id);
for (const codec of codecs) {
  write(codec, [
    ...Object.keys(targets).map((target) => groupOf({ codec, target }, [...STRINGS, ...LONG_STRINGS], NAMES)),
    ...OPTIONS.map((options) =>
      groupOf({ codec, ...options }, [...STRINGS_FOR_OPTIONS, ...LONG_STRINGS.slice(0, 8)], []),
    ),
  ]);
}

const existing: EncoderOptions[] = readdirSync(FOLDER)
  .filter((file) => file.endsWith('.json'))
  .flatMap((file) => JSON.parse(readFileSync(new URL(file, FOLDER), 'utf8')))
  .map(({ options }) => options);
for (const target of Object.keys(targets)) {
  const missing = codecs.filter(
    (codec) => !existing.some((each) => each.codec === codec && each.target === target),
  );
  write(
    target,
    missing.map((codec) => groupOf({ codec, target }, STRINGS, NAMES)),
  );
}

for (const [option, { sets, strings }] of Object.entries(BY_OPTION)) {
  write(
    option,
    sets.map((options) => groupOf(options, strings, [])),
  );
}
write('ledger', await Promise.all(LEDGER_OPTIONS.map(ledgerGroupOf)));
