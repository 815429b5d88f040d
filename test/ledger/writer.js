// Claims names in a ledger, and reports each once it is given. Arguments: FOLDER MAX-LENGTH FIRST COUNT
import { writeSync } from 'node:fs';
import { openLedger } from '../../dist/node.js';

const [folder, ...numbers] = process.argv.slice(2);
const [maxLength, first, count] = numbers.map(Number);
const ledger = await openLedger(folder, { target: 'legacy-user', maxLength });
for (let number = first; number < first + count; number++) {
  const text = `alexandra.montgomery${number}@research.example.org`;
  writeSync(1, `${text} ${await ledger.encode(text)}\n`);
}
