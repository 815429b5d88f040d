// The commands that say what there is: `targets`, `codecs`, `config` and `detect`.
import { createEncoder } from '../../defaults.js';
import { printable } from '../../messages.js';
import { detectTarget } from '../../node/detect.js';
import { targets } from '../../targets/builtin.js';
import { rulesOf } from '../../targets/check.js';
import { aliasesOf, describeTarget, PURPOSES } from '../../targets/describe.js';
import { resolveTarget } from '../../targets/rules.js';
import { type EncoderFlags, encoderOptions, loadRegistry } from '../encoder-flags.js';
import { jsonLine, print, tabulate } from '../output.js';
import { say } from '../report.js';

interface JsonFlag {
  readonly json?: boolean;
}

export function showTargets(id: string | undefined, { json }: JsonFlag): Promise<void> {
  if (id !== undefined) {
    const target = resolveTarget(id);
    const rules = describeTarget(target, (text) => printable(text.includes(' ') ? `"${text}"` : text));
    return print(
      json ? [jsonLine(target)] : [`${target.id}: ${PURPOSES[target.id]}`, '', ...tabulate(rules)],
    );
  }
  const rows = Object.values(targets).map(({ id, eightDotThree }) => [
    id,
    eightDotThree ? '8.3' : String(rulesOf(id).limits[0]?.limit),
    [PURPOSES[id], aliasesOf(id).join(', ')].filter(Boolean).join('; also as '),
  ]);
  return print(json ? Object.values(targets).map(jsonLine) : tabulate([['target', 'limit', 'for'], ...rows]));
}

export async function showCodecs(flags: EncoderFlags & JsonFlag): Promise<void> {
  const codecs = (await loadRegistry(flags)).codecs.map(({ id, description = '' }) => ({ id, description }));
  await print(
    flags.json
      ? codecs.map(jsonLine)
      : tabulate(codecs.map(({ id, description }) => [id, printable(description)])),
  );
}

export async function showConfig(flags: EncoderFlags): Promise<void> {
  const { config } = createEncoder(await encoderOptions(flags));
  await print(JSON.stringify(config, null, 2).split('\n').map(printable));
}

export async function detect(folder: string, { json }: JsonFlag): Promise<void> {
  const detection = await detectTarget(folder);
  await print([json ? jsonLine(detection) : detection.target]);
  if (!json) say(detection.reason);
}
