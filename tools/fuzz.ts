// Runs the laws with fresh seeds until the time is up. Run: npm run fuzz -- [SECONDS [FIRST-SEED]]
import { NameError, registry } from '../src/index.js';
import { checkLaws, type LawOptions } from '../src/testing.js';
import { optionSetsFor, UNUSUAL_TARGETS } from './law-cases.js';

const [seconds = 60, firstSeed = Date.now() % 1e9] = process.argv.slice(2).map(Number);
if (!(seconds > 0 && Number.isInteger(firstSeed))) {
  console.error('Usage: npm run fuzz -- [SECONDS [FIRST-SEED]]');
  process.exit(2);
}

const places: LawOptions[] = [{}, ...UNUSUAL_TARGETS.map((target) => ({ targets: [target] }))];
const cases = places.flatMap((place) =>
  registry.codecs.flatMap((codec) =>
    [{}, ...optionSetsFor(codec)].map((options) => ({ codec, options: { ...place, ...options } })),
  ),
);

const deadline = performance.now() + 1000 * seconds;
let strings = 0;
let seed = firstSeed;
for (; performance.now() < deadline; seed++) {
  // The seed picks the case too, so a failure comes again with its seed as the first. A prime spreads the picks.
  const { codec = 'auto', options } = cases[(seed * 7919) % cases.length] ?? {};
  try {
    for (const report of checkLaws(codec, { ...options, runs: 200, seed })) strings += report.strings;
  } catch (error) {
    if (!(error instanceof NameError && error.code === 'BAD_OPTIONS')) throw error;
  }
}
console.log(`The laws hold for ${strings} strings, with the seeds ${firstSeed} to ${seed - 1}.`);
