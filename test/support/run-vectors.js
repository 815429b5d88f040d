// Runs in Node and in browsers alike, so it uses nothing of Node's.
import { memoryStore } from './memory-store.js';

async function outcomeOf(action) {
  try {
    return await action();
  } catch (error) {
    return { error: error.code ?? String(error) };
  }
}

/** `files` holds the vectors by their file's stem. Gives how many it checked, and the first that failed. */
export async function runVectors({ createEncoder, createLedger }, files) {
  const failures = [];
  let checked = 0;
  async function demand(options, given, expected, action) {
    const actual = await outcomeOf(action);
    checked++;
    if (JSON.stringify(actual) !== JSON.stringify(expected))
      failures.push({ options, given, expected, actual });
  }

  for (const { options, error, encode = [], decode = [], records } of Object.values(files).flat()) {
    if (error) {
      await demand(options, 'the options', { error }, () => createEncoder(options));
      continue;
    }
    const store = memoryStore();
    const names = records ? await createLedger(store, options) : createEncoder(options);
    for (const [text, name] of encode) {
      await demand(options, text, name, () => names.encode(text));
      if (typeof name === 'string' && options.case !== 'lower' && !options.unicode && !options.overflow)
        await demand(options, name, text, () => names.decode(name));
    }
    for (const [name, text] of decode) await demand(options, name, text, () => names.decode(name));
    if (records) await demand(options, 'the store', records, () => [...store.records]);
  }
  return { checked, failures: failures.slice(0, 5) };
}
