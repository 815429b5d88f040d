import { expect, it } from 'vitest';
import { initLedger } from '../../src/node.js';
import { expectNamed } from '../ledger/expect-named.js';
import { numbered } from '../ledger/places.js';
import { scratch } from '../support/scratch.js';

it('gives 100,000 file names distinct dos names', async () => {
  const stems = ['Quarterly report', 'IMG_2024', 'scan', 'Notes'];
  await expectNamed(
    { target: 'dos' },
    Array.from(
      { length: 100_000 },
      (_, index) => `${stems[index % 4]} ${index}.${['pdf', 'jpg', 'txt'][index % 3]}`,
    ),
  );
});

it('finds every entry of a folder that is larger than its cache, time and again', async (context) => {
  const ledger = await initLedger(scratch(context));
  const pins = numbered(4000, (index) => ({
    name: `n${index}`,
    text: `${index}"é\\${'x'.repeat(2000 + index)}`,
  }));
  const [names, texts] = [pins.map(({ name }) => name), pins.map(({ text }) => text)];
  await ledger.pinAll(pins);
  for (let round = 0; round < 2; round++) {
    expect(await Promise.all([ledger.decodeAll(names), ledger.encodeAll(texts)])).toEqual([texts, names]);
  }
});
