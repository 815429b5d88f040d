import { expect, it } from 'vitest';
import { toSamples } from '../tools/model/samples.js';
import { trainTree } from '../tools/model/tree.js';

const KEEP_ALL = { longestContext: 6, leastGain: 0, passScale: 0.6, passPower: 0.6, doubt: 1 };
const others = Array.from({ length: 20 }, (_, number) => `a${number}@a.example`);

function modelOf(texts) {
  const { local } = toSamples([
    { texts: [...others, ...texts], isReal: true, localWeight: 1, domainWeight: 1 },
  ]);
  return trainTree(local, KEEP_ALL).symbols;
}

it('the model keeps only what five different addresses share', () => {
  const sharing = (count) => Array.from({ length: count }, (_, number) => `zq${number}@a.example`);
  expect(modelOf(sharing(5))).toMatch(/q/);
  expect(modelOf(sharing(4))).not.toMatch(/q/);
});

it("one person's local part counts once, at however many domains", () => {
  expect(modelOf(Array.from({ length: 9 }, (_, number) => `zq@d${number}.example`))).not.toMatch(/q/);
});
