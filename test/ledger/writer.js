// Claims names in a ledger of either format, and reports each once it is given. A missing folder gets format 1.
// Arguments: LEDGER MAX-LENGTH FIRST COUNT [BATCH-SIZE]. NAMECODEC_ENTRY may name another build's entry point.
import { writeSync } from 'node:fs';

const { openLedger } = await import(process.env.NAMECODEC_ENTRY ?? '../../dist/node.js');
const [place, ...numbers] = process.argv.slice(2);
const [maxLength, first, count, size = 1] = numbers.map(Number);
const ledger = await openLedger(place, { target: 'legacy-user', maxLength });
for (let start = first; start < first + count; start += size) {
  const texts = Array.from(
    { length: size },
    (_, index) => `alexandra.montgomery${start + index}@research.example.org`,
  );
  const names = await Promise.all(texts.map((text) => ledger.encode(text)));
  for (const [index, text] of texts.entries()) writeSync(1, `${text} ${names[index]}\n`);
}
