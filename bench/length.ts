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
  ...['readable', 'auto', 'compact'].map((codec): [string, Scheme] => [`**\`${codec}\`**`, ours(codec)]),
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
const [auto, readable] = [createEncoder(), createEncoder({ codec: 'readable' })];
const isReadable = (text: string): boolean => (readable.tryEncode(text) ?? false) === auto.tryEncode(text);
console.log(`\nauto gives ${percent(isReadable)} their readable name at 32 characters.`);
