import { printable } from '../../base/messages.js';
import { type JsonFlag, jsonFlag } from '../flags/output.js';
import { loadRegistry, type PluginFlag, pluginFlag } from '../flags/plugin.js';
import { jsonLine, print, tabulate } from '../output.js';
import type { Subcommand } from '../subcommand.js';

async function showCodecs(flags: PluginFlag & JsonFlag): Promise<void> {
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
