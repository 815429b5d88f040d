import { createReadStream } from 'node:fs';
import { isRecord } from '../../base/validate.js';
import type { LedgerOptions } from '../../ledger/site-ledger.js';
import { describeCause, ioError } from '../../node/io-errors.js';
import { UsageError } from '../report.js';
import { MOST_RESERVED, tooManyReserved } from './reserved.js';

/** Room for the most reserved names, as `config` writes them, even in UTF-16. */
const MOST_BYTES = 32_000_000;
/** Each takes far more memory than text, so they are counted before they are parsed. */
const MOST_VALUES = 1.1 * MOST_RESERVED;
const VALUE_STARTS = new Set(Buffer.from(',[{'));

/** The file may be a pipe, whose size shows only as it is read. */
async function readWithinLimit(file: string): Promise<Buffer> {
  const chunks = await createReadStream(file, { end: MOST_BYTES })
    .toArray()
    .catch((error) => Promise.reject(ioError('read', file, error)));
  const bytes = Buffer.concat(chunks);
  if (bytes.length > MOST_BYTES)
    throw new UsageError(`${file} is over ${MOST_BYTES / 1e6} MB, which is the limit for a config.`);
  if (bytes.reduce((count, byte) => count + Number(VALUE_STARTS.has(byte)), 0) > MOST_VALUES)
    throw tooManyReserved();
  return bytes;
}

export async function readConfig(file: string): Promise<LedgerOptions> {
  const bytes = await readWithinLimit(file);
  try {
    // Windows PowerShell writes UTF-16 where output is redirected.
    const decoder = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8', { fatal: true });
    const config: unknown = JSON.parse(decoder.decode(bytes));
    if (isRecord(config)) return config;
  } catch (error) {
    throw new UsageError(`${file} is not JSON (${describeCause(error)}). Write it with "namecodec config".`);
  }
  throw new UsageError(`${file} holds no JSON object. Write it with "namecodec config".`);
}
