// Takes a folder of `write-files.js`, and gives the `name` and the `place` of each file that is listed there.
import { readdirSync, readFileSync } from 'node:fs';

const folder = JSON.parse(readFileSync(0, 'utf8'));
const read = (name) => ({ name, place: Number(readFileSync(`${folder}/${name}`, 'utf8')) });
console.log(JSON.stringify(readdirSync(folder).map(read)));
