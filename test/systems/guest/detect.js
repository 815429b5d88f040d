// Takes a folder, and gives what `detectTarget` says of it.
import { readFileSync } from 'node:fs';
import { detectTarget } from '../../../dist/node.js';

console.log(JSON.stringify(await detectTarget(JSON.parse(readFileSync(0, 'utf8')))));
