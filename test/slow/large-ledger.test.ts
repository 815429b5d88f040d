import { it } from 'vitest';
import { expectNamed } from '../ledger/expect-named.js';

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
