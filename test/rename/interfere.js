// Acts just before a call that changes the disk: `node --import ./interfere.js`. INTERFERE is JSON with
//   { step, signal }    at the Nth such call, send the process that signal; a record is first half written
//   { step, wait }      at the Nth such call, make the file `wait`, and go on when it has been removed
//   { call, script }    at the first call of this function, run this shell script
//   { uid }             run as this user, once the command's code is loaded
//   { hidesProc }       have the command find no /proc
import { execSync } from 'node:child_process';
import fs from 'node:fs';

const { step, signal, wait, call, script, uid, hidesProc } = JSON.parse(process.env.INTERFERE);
let steps = 0;
let hasRun = false;

function pause() {
  fs.closeSync(fs.openSync(wait, 'w'));
  while (fs.existsSync(wait)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
}

for (const method of ['renameSync', 'linkSync', 'unlinkSync', 'writeSync', 'ftruncateSync']) {
  const original = fs[method];
  fs[method] = (...args) => {
    if (method === call && !hasRun) {
      hasRun = true;
      execSync(script);
    }
    if (++steps !== step) return original(...args);
    const [file, bytes, start, length, position] = args;
    if (signal === 'SIGKILL' && method === 'writeSync' && position > 0)
      original(file, bytes, start, length >> 1, position);
    if (wait) pause();
    else process.kill(process.pid, signal);
    return original(...args);
  };
}

if (hidesProc) {
  const { existsSync } = fs;
  fs.existsSync = (path) => !path.startsWith('/proc') && existsSync(path);
}

if (uid) {
  const { opendirSync } = fs;
  fs.opendirSync = (...args) => {
    if (process.getuid() !== uid) process.setuid(uid);
    return opendirSync(...args);
  };
}
