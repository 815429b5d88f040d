// Takes two paths of one new ledger. Changes it through the first, and gives what the second then decodes.
import { readFileSync } from 'node:fs';
import { initLedger, openLedger } from '../../../dist/node.js';

const [writerPath, readerPath] = JSON.parse(readFileSync(0, 'utf8'));
const writer = await initLedger(writerPath, { domains: ['example.com'] });
const reader = await openLedger(readerPath);
const read = () => reader.decode('sam').catch(({ code }) => code);

const beforeClaim = await read();
await writer.encode('sam@example.com');
const afterClaim = await read();
await writer.move('sam@example.com', 'samantha@example.com');
const afterMove = await read();
await writer.forget('samantha@example.com');
const afterForget = await read();
console.log(JSON.stringify({ beforeClaim, afterClaim, afterMove, afterForget }));
