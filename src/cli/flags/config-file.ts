import { readFile } from 'node:fs/promises';
import { isRecord } from '../../base/validate.js';
import type { EncoderOptions } from '../../encoder/options.js';
import { describeCause, ioError } from '../../node/io-errors.js';
import { UsageError } from '../report.js';

export async function readConfig(file: string): Promise<EncoderOptions> {
  const bytes = await readFile(file).catch((error) => Promise.reject(ioError('read', file, error)));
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
