import { detectTarget } from '../../node/detect.js';
import { type JsonFlag, jsonFlag } from '../flags/output.js';
import { jsonLine, print } from '../output.js';
import { say } from '../report.js';
import type { Subcommand } from '../subcommand.js';

async function detect(folder: string, { json }: JsonFlag): Promise<void> {
  const detection = await detectTarget(folder);
  await print([json ? jsonLine(detection) : detection.target]);
  if (!json) say(detection.reason);
}

export const detectCommand: Subcommand = {
  usage: 'detect <folder>',
  summary: 'tell which target fits the file system under a folder',
  options: () => [jsonFlag()],
  examples: ['detect /mnt/share'],
  action: detect,
};
