import { printable } from '../../base/messages.js';
import { targets } from '../../targets/builtin.js';
import { rulesOf } from '../../targets/check.js';
import { aliasesOf, describeTarget, PURPOSES } from '../../targets/describe.js';
import { resolveTarget } from '../../targets/merge.js';
import { type JsonFlag, jsonFlag } from '../flags/output.js';
import { jsonLine, print, tabulate } from '../output.js';
import type { Subcommand } from '../subcommand.js';

function showTargets(id: string | undefined, { json }: JsonFlag): Promise<void> {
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

export const targetsCommand: Subcommand = {
  usage: 'targets [id]',
  summary: 'list the targets, or the rules of one',
  options: () => [jsonFlag()],
  examples: ['targets', 'targets windows'],
  action: showTargets,
};
