// Opens or makes an empty file under each name, which is much faster than to write one. Takes
// `{ folder, names }`, and gives for each name the number of its inode, or the code of its error.
import { closeSync, fstatSync, mkdirSync, openSync, readFileSync } from 'node:fs';

function inodeOf(path) {
  try {
    const file = openSync(path, 'a');
    const { ino } = fstatSync(file);
    closeSync(file);
    return ino;
  } catch ({ code }) {
    return code;
  }
}

const { folder, names } = JSON.parse(readFileSync(0, 'utf8'));
mkdirSync(folder);
console.log(JSON.stringify(names.map((name) => inodeOf(`${folder}/${name}`))));
