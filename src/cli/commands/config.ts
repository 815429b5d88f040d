import { printable } from '../../base/messages.js';
import { createEncoder } from '../../library/create-encoder.js';
import { combineOptions, type EncoderFlags, encoderFlags } from '../flags/encoder.js';
import { loadRegistry } from '../flags/plugin.js';
import { print } from '../output.js';
import type { Subcommand } from '../subcommand.js';

async function showConfig(flags: EncoderFlags): Promise<void> {
  const { plain, ...options } = await combineOptions(flags);
  const { config } = createEncoder({ ...options, registry: await loadRegistry(flags) });
  await print(
    JSON.stringify({ ...config, plain }, null, 2)
      .split('\n')
      .map(printable),
  );
}

export const configCommand: Subcommand = {
  usage: 'config',
  summary: 'print the options as JSON, for --config',
  options: encoderFlags,
  examples: [
    'config --preset username --domain example.com > site.json',
    'config --config site.json --domain example.org > new.json',
  ],
  action: showConfig,
};
