// Throughput beside the peers, through the public encoder. Run: npm run bench -- [ADDRESSES [FILE-NAMES]]
import { base32nopad, utf8 } from '@scure/base';
import filenamify from 'filenamify';
import sanitize from 'sanitize-filename';
import { Bench } from 'tinybench';
import { createEncoder, createNameSet, isValid, presets } from './library.js';
import { base36, trainSmaz } from './peers.js';
import { addresses, fileNames, readList } from './samples.js';

type Work = (text: string) => string;
type Side = readonly [work: Work, inputs: readonly string[]];

const COUNT = 2000;
const COPIES = 100_000;
const ROUNDS = 15;
const [addressFile, nameFile] = process.argv.slice(2);
const mail = addressFile ? readList(addressFile) : addresses(COUNT);
const files = nameFile ? readList(nameFile) : fileNames(COUNT);

// Exported, so that the runtime cannot drop the work as unused.
export let checksum = 0;

const median = (list: readonly number[]): number =>
  list.toSorted((a, b) => a - b)[list.length >> 1] ?? Number.NaN;

/** Each side's time for one input in each round, in nanoseconds. The sides take turns, so that noise hits all alike. */
function nanoseconds(...sides: Side[]): number[][] {
  const times = sides.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    const bench = new Bench({ time: 40, iterations: 3, warmupTime: 20, warmupIterations: 2, throws: true });
    sides.forEach(([work, inputs], side) => {
      // Reading a character makes the runtime finish a string that it has only linked together.
      bench.add(String(side), () => {
        for (const input of inputs) checksum ^= work(input).charCodeAt(0);
      });
    });
    bench.runSync().forEach(({ result }, side) => {
      if ('latency' in result) times[side]?.push((result.latency.p50 * 1e6) / (sides[side]?.[1].length ?? 1));
    });
  }
  return times;
}

function race(ours: string, theirs: string, ourSide: Side, theirSide: Side): void {
  const [our = [], their = []] = nanoseconds(ourSide, theirSide);
  // The machine's speed may change between rounds, so only times of one round are compared.
  const ratio = median(our.map((time, round) => (their[round] ?? Number.NaN) / time));
  console.log(
    `| ${ours} | ${theirs} | ${median(our).toFixed(0)} | ${median(their).toFixed(0)} | ${ratio.toFixed(2)}× |`,
  );
}

const namesBy = (work: Work, inputs: readonly string[]): string[] =>
  JSON.parse(JSON.stringify(inputs.map(work)));

function raceBothWays(
  label: string,
  options: Parameters<typeof createEncoder>[0],
  peer: { name: string; encode: Work; decode: Work },
): void {
  const { encode, decode, tryEncode } = createEncoder(options);
  const inputs = mail.filter(tryEncode);
  race(`${label} encode`, peer.name, [encode, inputs], [peer.encode, inputs]);
  race(
    `${label} decode`,
    peer.name,
    [decode, namesBy(encode, inputs)],
    [peer.decode, namesBy(peer.encode, inputs)],
  );
}

/** Adds to a set, and starts a new one for each pass over the inputs. Making the set counts too. */
function addingAnew(count: number): Work {
  let [names, added] = [createNameSet(presets.title), 0];
  return (text) => {
    if (added++ === count) [names, added] = [createNameSet(presets.title), 1];
    return names.add(text);
  };
}

const lossy: Work = (text) => filenamify(text);

console.log('| Ours | Beside | Ours, ns | Theirs, ns | Ratio |\n|---|---|---|---|---|');
for (const codec of ['auto', 'hybrid']) {
  const { encode, decode, tryEncode } = createEncoder({ codec });
  const inputs = mail.filter(tryEncode);
  race(`\`${codec}\` encode, \`unix-user\``, 'filenamify', [encode, inputs], [lossy, inputs]);
  race(
    `\`${codec}\` decode, \`unix-user\``,
    'filenamify',
    [decode, namesBy(encode, inputs)],
    [lossy, inputs],
  );
}

const [hybrid, auto] = [
  createEncoder({ codec: 'hybrid', target: 'afs-user' }),
  createEncoder({ target: 'afs-user' }),
];
const fitting = mail.filter(hybrid.tryEncode).filter(auto.tryEncode);
race('`hybrid` encode, `afs-user`', '`auto` there', [hybrid.encode, fitting], [auto.encode, fitting]);

for (const [label, options] of [
  ['`auto` encode, `portable`', { target: 'portable' }],
  ['The preset `title`', presets.title],
] as const) {
  const { encode, tryEncode } = createEncoder(options);
  const inputs = files.filter(tryEncode);
  race(`${label}, file names`, 'filenamify', [encode, inputs], [lossy, inputs]);
}
for (const [what, inputs] of Object.entries({
  'file names': files,
  '100,000 copies of `Untitled.md`': Array(COPIES).fill('Untitled.md'),
  '100,000 copies of `Part 1: What?.mp4`': Array(COPIES).fill('Part 1: What?.mp4'),
  '100,000 copies of `会议记录.docx`': Array(COPIES).fill('会议记录.docx'),
})) {
  race(
    `\`add\` with the preset \`title\`, ${what}`,
    'filenamify',
    [addingAnew(inputs.length), inputs],
    [lossy, inputs],
  );
}
for (const [what, inputs] of Object.entries({ 'file names': files, addresses: mail })) {
  const validate: Work = (name) => (isValid(name, 'portable') ? 'yes' : 'no');
  race(
    `\`isValid\` on \`portable\`, ${what}`,
    'sanitize-filename',
    [validate, inputs],
    [(name) => sanitize(name), inputs],
  );
}

const uri = { name: 'the URI functions', encode: encodeURIComponent, decode: decodeURIComponent };
raceBothWays('`percent` on `linux`,', { codec: 'percent', target: 'linux' }, uri);
// The harder case: here every address needs an escape.
const posixWithPercent = { id: 'posix-percent', kind: 'file', characters: 'A-Za-z0-9._%-' } as const;
raceBothWays('`percent` on `posix` with `%`,', { codec: 'percent', target: posixWithPercent }, uri);

raceBothWays(
  '`base32`',
  { codec: 'base32', target: 'linux' },
  {
    name: '@scure/base',
    encode: (text) => base32nopad.encode(utf8.decode(text)),
    decode: (name) => utf8.encode(base32nopad.decode(name)),
  },
);

const smaz = trainSmaz(addresses(COUNT, 8));
raceBothWays(
  '`compact`',
  { codec: 'compact' },
  {
    name: 'smaz with base-x',
    encode: (text) => base36.encode(smaz.compress(text)),
    decode: (name) => smaz.decompress(base36.decode(name)),
  },
);

const LENGTHS = [20, 50, 100, 200];
const prose = fileNames(4000)
  .join(' ')
  .replace(/[^ -~]/g, '');
const cutsOf = (length: number): string[] =>
  namesBy(
    String,
    Array.from({ length: 400 }, (_, index) => prose.slice(index * 200, index * 200 + length)),
  );
console.log(
  `\n| Encode on \`s3\`, ns a character | ${LENGTHS.join(' | ')} |\n|---|${'---|'.repeat(LENGTHS.length)}`,
);
for (const codec of ['auto', 'percent', 'base32', 'compact', 'radix']) {
  const { encode } = createEncoder({ codec, target: 's3' });
  const times = nanoseconds(...LENGTHS.map((length): Side => [encode, cutsOf(length)])).map(median);
  console.log(
    `| \`${codec}\` | ${times.map((time, at) => (time / (LENGTHS[at] ?? 1)).toFixed(1)).join(' | ')} |`,
  );
}

console.log('\n| Domains | `createEncoder`, ms |\n|---|---|');
for (const count of [10_000, 100_000]) {
  const domains = Array.from({ length: count }, (_, place) => `d${place}.example`);
  const start = performance.now();
  createEncoder({ domains });
  console.log(`| ${count} | ${(performance.now() - start).toFixed(0)} |`);
}
