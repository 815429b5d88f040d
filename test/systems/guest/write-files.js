// Makes files that each hold their place in the list. Takes `{ folder, names }`, and gives for each name
// `{}` if it was made, `{ mergedWith }` if it led to an earlier file, or else `{ error }`.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';

function write(path, place) {
  try {
    writeFileSync(path, `${place}`, { flag: 'wx' });
    return {};
  } catch ({ code }) {
    return code === 'EEXIST' ? { mergedWith: Number(readFileSync(path, 'utf8')) } : { error: code };
  }
}

const { folder, names } = JSON.parse(readFileSync(0, 'utf8'));
mkdirSync(folder);
console.log(JSON.stringify(names.map((name, place) => write(`${folder}/${name}`, place))));
