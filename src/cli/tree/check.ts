// `check --tree`: what would break if a folder were copied to the target.
import { printable } from '../../base/messages.js';
import { pathLengthProblems } from '../../targets/check-path.js';
import { findExcess } from '../../targets/length.js';
import type { Problem } from '../../targets/problems.js';
import type { Rules } from '../../targets/rules.js';
import { jsonLine, print } from '../output.js';
import { SOME_FAILED } from '../report.js';
import { collisionsAmong, illegalitiesOf } from './faults.js';
import { openRoot } from './folder.js';
import { bytesOf, isText } from './names.js';
import { type Listing, walk } from './walk.js';

type Finding = { readonly path: string; readonly problems: Problem[] } | { readonly collision: string[] };

/** With U+FFFD for the bytes that are not UTF-8. */
const shown = (path: string): string => (isText(path) ? path : bytesOf(path).toString());

function findInFolder({ path: folder, entries }: Listing, rules: Rules): Finding[] {
  const parent = shown(folder);
  // Below a path that is too long, all are: saying so once is enough.
  const parentFits = !findExcess(parent.slice(0, -1), rules.pathLimits);
  const illegal = entries.flatMap(({ name }) => {
    const path = parent + shown(name);
    const problems = illegalitiesOf(name, rules);
    if (parentFits) problems.push(...pathLengthProblems(path, rules.pathLimits));
    return problems.length > 0 ? { path, problems } : [];
  });
  const texts = entries.filter(({ name }) => isText(name));
  return [
    ...illegal,
    ...collisionsAmong(texts, rules).map((group) => ({ collision: group.map(({ name }) => parent + name) })),
  ];
}

function describe(finding: Finding): string {
  if ('collision' in finding)
    return `collision: ${finding.collision.map((path) => jsonLine(path)).join(' ')}`;
  return `illegal: ${printable(finding.path)}: ${finding.problems.map(({ code, message }) => `${code}: ${message}`).join(' ')}`;
}

export const checkTree = (root: string, rules: Rules, asJson: boolean): Promise<void> =>
  walk(openRoot(root), root, {
    async visit(listing) {
      const findings = findInFolder(listing, rules);
      if (findings.length === 0) return;
      process.exitCode = SOME_FAILED;
      await print(findings.map(asJson ? jsonLine : describe));
    },
  });
