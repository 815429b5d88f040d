// Name lengths beside the peers. Run: npm run bench:length -- [LIST [TRAINING-LIST]]
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { base32nopad } from '@scure/base';
import { createEncoder } from './library.js';
import { base36, hexName, lzName, trainSmaz, unishoxName } from './peers.js';
import { addresses, readList } from './samples.js';

const [file, trainingFile] = process.argv.slice(2);
const samples = file ? readList(file) : addresses(5000);
const beside = file && join(dirname(file), 'train.txt');
const training =
  trainingFile ?? (beside && existsSync(beside) && resolve(beside) !== resolve(file) ? beside : undefined);
const smaz = trainSmaz(training ? readList(training) : addresses(12_000, 8));

/** The length of a string's name under a limit, even if that is over the limit. */
type Scheme = (text: string, limit: number) => number;

const peer =
  (name: (text: string) => string): Scheme =>
  (text) =>
    name(text).length;

function ours(codec: string): Scheme {
  const encoders = new Map([20, 32].map((maxLength) => [maxLength, createEncoder({ codec, maxLength })]));
  return (text, limit) => {
    try {
      return encoders.get(limit)?.encode(text).length ?? Number.NaN;
    } catch (error) {
      return (error as { needed: number }).needed;
    }
  };
}

const schemes: [string, Scheme][] = [
  ['lz-string, base 36', peer(lzName)],
  ['base32', peer((text) => base32nopad.encode(Buffer.from(text)))],
  ['hex escapes with `-`', peer(hexName)],
  ['Unishox2, base 36', peer(unishoxName)],
  [
    `smaz trained on ${training ? 'the training list' : 'made-up addresses'}, base 36`,
    peer((text) => base36.encode(smaz.compress(text))),
  ],
  ...['readable', 'auto', 'hybrid', 'compact'].map((codec): [string, Scheme] => [
    `**\`${codec}\`**`,
    ours(codec),
  ]),
];

const mean = (value: (text: string) => number | boolean): number =>
  samples.reduce((sum, text) => sum + Number(value(text)), 0) / samples.length;
const percent = (test: (text: string) => boolean): string => `${(100 * mean(test)).toFixed(1)}%`;

console.log(`${samples.length} strings, ${mean((text) => text.length).toFixed(1)} characters on average\n`);
console.log('| Scheme | Mean length | Fit 32 | Fit 20 |\n|---|---|---|---|');
for (const [name, lengthOf] of schemes) {
  const fits = [32, 20].map((limit) => percent((text) => lengthOf(text, limit) <= limit));
  console.log(`| ${name} | ${mean((text) => lengthOf(text, 32)).toFixed(1)} | ${fits.join(' | ')} |`);
}

console.log('\nIn lower case, without `domains`:\n');
console.log('| Target | Starts with the whole local part: `auto` | `hybrid` | Fits: `auto` | `hybrid` |');
console.log('|---|---|---|---|---|');
// A target with the same characters and room to spare spells the local part as the others do.
const { tryEncode: spell } = createEncoder({ codec: 'readable', target: 'dns-label', case: 'lower' });
for (const target of ['unix-user', 'ad-user', 'afs-user']) {
  const encoders = ['auto', 'hybrid'].map(
    (codec) => createEncoder({ codec, target, case: 'lower' }).tryEncode,
  );
  const starts = encoders.map((encode) =>
    percent((text) => encode(text)?.startsWith(spell(text.replace(/@.*/s, '')) ?? '\0') === true),
  );
  const fits = encoders.map((encode) => percent((text) => encode(text) !== undefined));
  console.log(`| \`${target}\` | ${[...starts, ...fits].join(' | ')} |`);
}
