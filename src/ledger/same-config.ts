// Whoever opens a ledger with other options than its own expects other names, and is refused.
import { NameError } from '../base/errors.js';
import { printable } from '../base/messages.js';
import type { EncoderConfig } from '../encoder/options.js';

/** JSON that does not depend on the order of keys. */
const show = (value: unknown): string =>
  JSON.stringify(value, (_, part) =>
    part?.constructor === Object
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part,
  ) ?? 'not set';

/** `cure` says how the recorded options can be changed. */
export function requireSameConfig(
  recorded: EncoderConfig,
  config: EncoderConfig,
  file: string,
  cure: string,
): void {
  const options = Object.keys({ ...recorded, ...config }) as (keyof EncoderConfig)[];
  const differing = options.filter((option) => show(recorded[option]) !== show(config[option]));
  if (differing.length === 0) return;
  const differences = differing.map(
    (option) => `"${option}" is ${show(recorded[option])} in the ledger, but ${show(config[option])} here`,
  );
  throw new NameError(
    'LEDGER_MISMATCH',
    `The ledger was made with other options: ${printable(differences.join('; '))}. Give the ledger's options, or none. ${cure}`,
    { option: differing[0], file },
  );
}
