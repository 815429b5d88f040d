import { printable } from '../../base/messages.js';
import { type EncoderFlags, loadRegistry, pluginFlag } from '../flags/encoder.js';
import { type JsonFlag, jsonFlag } from '../flags/output.js';
import { jsonLine, print, tabulate } from '../output.js';
import type { Subcommand } from '../subcommand.js';

async function showCodecs(flags: EncoderFlags & JsonFlag): Promise<void> {
  const codecs = (await loadRegistry(flags)).codecs.map(({ id, description = '' }) => ({ id, description }));
  await print(
    flags.json
      ? codecs.map(jsonLine)
      : tabulate(codecs.map(({ id, description }) => [id, printable(description)])),
  );
}

export const codecsCommand: Subcommand = {
  usage: 'codecs',
  summary: 'list the codecs',
  options: () => [pluginFlag(), jsonFlag()],
  examples: ['codecs --plugin ./my-codec.js'],
  action: showCodecs,
};
