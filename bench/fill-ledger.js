// Names the lines of standard input in a ledger, a batch at a time, and prints the microseconds that each took.
// It runs in a process of its own, so that its memory can be measured. Arguments: LEDGER BATCH-SIZE.
import { openLedger } from '../dist/node.js';

const [place, batchSize] = process.argv.slice(2);
const { encodeAll } = await openLedger(place);
const lines = [];
let [rest, count] = ['', 0];
const start = performance.now();
for await (const chunk of process.stdin.setEncoding('utf8')) {
  lines.push(...(rest + chunk).split('\n'));
  rest = lines.pop();
  while (lines.length >= batchSize) count += (await encodeAll(lines.splice(0, batchSize))).length;
}
console.log((1000 * (performance.now() - start)) / count);
