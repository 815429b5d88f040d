// What a ledger stores: one line of ASCII JSON with a checksum, so that no store can alter it unseen.
import { escapeUnit } from '../base/text.js';
import { isRecord } from '../base/validate.js';

const CHECKSUM_BYTES = 8;

/** Takes ASCII, which is its own UTF-8. */
export async function sha256(ascii: string): Promise<Uint8Array> {
  return new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(ascii)));
}

export const asciiJson = (value: unknown): string => JSON.stringify(value).replace(/[^ -~]/g, escapeUnit);

export async function seal(content: object): Promise<string> {
  const digest = (await sha256(asciiJson(content))).subarray(0, CHECKSUM_BYTES);
  const checksum = Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return asciiJson({ ...content, checksum });
}

export function parseObject(record: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(record);
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** `undefined` for a damaged record. */
export async function unseal(record: string): Promise<Record<string, unknown> | undefined> {
  const { checksum: _, ...content } = parseObject(record) ?? {};
  return (await seal(content)) === record ? content : undefined;
}
