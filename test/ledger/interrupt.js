// Interrupts a process just before its Nth call to the file system: `node --import ./interrupt.js`.
// INTERRUPT is "kill N", or "stall N", which prints "stalled" and waits for a byte on standard input.
import fs from 'node:fs';
import promises from 'node:fs/promises';
import { syncBuiltinESMExports } from 'node:module';

const [how, when] = process.env.INTERRUPT.split(' ');
let calls = 0;

function interrupt() {
  if (++calls !== Number(when)) return;
  if (how === 'kill') process.kill(process.pid, 'SIGKILL');
  fs.writeSync(2, 'stalled\n');
  fs.readSync(0, Buffer.alloc(1));
}

function watch(owner, methods) {
  for (const method of methods.split(' ')) {
    const original = owner[method];
    owner[method] = function (...args) {
      // Loading modules is no step of a ledger's.
      if (!(args[0] instanceof URL)) interrupt();
      return original.apply(this, args);
    };
  }
}

const handle = await promises.open(process.execPath);
await handle.close();
watch(Object.getPrototypeOf(handle), 'writeFile sync');
watch(promises, 'open readdir writeFile link unlink rename mkdir rmdir');
watch(fs, 'linkSync renameSync');
syncBuiltinESMExports();
