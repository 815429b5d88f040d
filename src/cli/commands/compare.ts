import { printable } from '../../base/messages.js';
import type { EncoderOptions } from '../../encoder/options.js';
import { createEncoder } from '../../library/create-encoder.js';
import { optionsByCodec, recommend } from '../../library/recommend.js';
import { type EncoderFlags, encoderFlags, encoderOptions } from '../flags/encoder.js';
import { inputFlags } from '../flags/input.js';
import { jsonFlag } from '../flags/output.js';
import { type InputFlags, openSource } from '../input/source.js';
import { jsonLine, print, tabulate } from '../output.js';
import { failRow, UsageError } from '../report.js';
import type { Subcommand } from '../subcommand.js';

function namesOf(text: string, options: EncoderOptions): Map<string, string | undefined> {
  const encoders = optionsByCodec(options).map((own) => createEncoder(own));
  return new Map(encoders.map(({ config, tryEncode }) => [config.codec, tryEncode(text)]));
}

// Rounds down, so that 100% means all.
const percent = (share: number): string => `${(Math.floor(share * 1000) / 10).toFixed(1)}%`;

async function compare(
  args: readonly string[],
  flags: EncoderFlags & InputFlags & { json?: boolean },
): Promise<void> {
  const options = await encoderOptions(flags);
  const { config } = createEncoder(optionsByCodec(options)[0]);
  const source = await openSource(args, flags, 'strings', config);
  const samples: string[] = [];
  for await (const rows of source.batches) {
    for (const { line, text, error } of rows) {
      if (error) failRow(source.unit, line, error);
      else if (text !== undefined) samples.push(text);
    }
  }
  if (samples.length === 0)
    throw new UsageError('There is nothing to compare. Give strings, or a list with --input.');

  const { codecs, domains } = recommend(samples, options);
  const names = samples.length === 1 ? namesOf(samples[0] ?? '', options) : undefined;
  if (flags.json) return print([jsonLine({ codecs, domains, names: names && Object.fromEntries(names) })]);
  const table = names
    ? [
        ['codec', 'length', 'name'],
        ...codecs.map(({ codec, longest }) => [codec, `${longest}`, names.get(codec) ?? '(too long)']),
      ]
    : [
        ['codec', 'fit', 'recognisable', 'mean', 'longest'],
        ...codecs.map(({ codec, fit, recognizable, meanLength, longest }) => [
          codec,
          percent(fit),
          percent(recognizable),
          meanLength.toFixed(1),
          `${longest}`,
        ]),
      ];
  const worth = domains.map(({ domain, count }) => `${printable(domain)} (${count})`).join(', ');
  await print([...tabulate(table), ...(worth ? ['', `Domains worth listing with --domain: ${worth}`] : [])]);
}

export const compareCommand: Subcommand = {
  usage: 'compare [strings...]',
  summary: 'try every codec on your strings',
  options: () => [...encoderFlags(), ...inputFlags(), jsonFlag()],
  examples: ['compare john.smith@gmail.com', 'compare --target afs-user --input addresses.txt'],
  action: compare,
};
