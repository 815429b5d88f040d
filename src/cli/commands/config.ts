import { printable } from '../../base/messages.js';
import { createEncoder } from '../../library/create-encoder.js';
import { type EncoderFlags, encoderFlags, encoderOptions } from '../flags/encoder.js';
import { print } from '../output.js';
import type { Subcommand } from '../subcommand.js';

async function showConfig(flags: EncoderFlags): Promise<void> {
  const { config } = createEncoder(await encoderOptions(flags));
  await print(JSON.stringify(config, null, 2).split('\n').map(printable));
}

export const configCommand: Subcommand = {
  usage: 'config',
  summary: 'print the options as JSON, for --config',
  options: encoderFlags,
  examples: ['config --domain example.com --case lower > site.json'],
  action: showConfig,
};
