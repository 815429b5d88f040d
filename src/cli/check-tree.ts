// `check --tree`: what would break if a folder were copied to the target. Reads names only, and follows no link.

import { isUtf8 } from 'node:buffer';
import type { Dirent } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { printable } from '../base/messages.js';
import { ioError } from '../node/io-errors.js';
import { pathLengthProblems } from '../targets/check-path.js';
import { collisionKeyOf } from '../targets/compare.js';
import { findExcess } from '../targets/length.js';
import { type Problem, problemsOf } from '../targets/problems.js';
import type { Rules } from '../targets/rules.js';
import { jsonLine, print } from './output.js';
import { fail, SOME_FAILED } from './report.js';

type Finding = { readonly path: string; readonly problems: Problem[] } | { readonly collision: string[] };

const NOT_TEXT: Problem = { code: 'BAD_CHARACTER', severity: 'illegal', message: 'The name is not UTF-8.' };

function findInFolder(entries: readonly Dirent<Buffer>[], parent: string, rules: Rules): Finding[] {
  const findings: Finding[] = [];
  const byKey = new Map<string, string[]>();
  // Below a path that is too long, all are: saying so once is enough.
  const parentFits = !findExcess(parent.slice(0, -1), rules.pathLimits);
  for (const { name: bytes } of entries) {
    const name = bytes.toString();
    const path = parent + name;
    const problems = isUtf8(bytes)
      ? problemsOf(name, rules).filter(({ severity }) => severity === 'illegal')
      : [NOT_TEXT];
    if (parentFits) problems.push(...pathLengthProblems(path, rules.pathLimits));
    if (problems.length > 0) findings.push({ path, problems });
    const key = collisionKeyOf(name, rules);
    if (isUtf8(bytes)) byKey.set(key, [...(byKey.get(key) ?? []), path]);
  }
  return [
    ...findings,
    ...[...byKey.values()].filter((paths) => paths.length > 1).map((collision) => ({ collision })),
  ];
}

function describe(finding: Finding): string {
  if ('collision' in finding)
    return `collision: ${finding.collision.map((path) => jsonLine(path)).join(' ')}`;
  return `illegal: ${printable(finding.path)}: ${finding.problems.map(({ code, message }) => `${code}: ${message}`).join(' ')}`;
}

export async function checkTree(root: string, rules: Rules, asJson: boolean): Promise<void> {
  async function walk(folder: Buffer, parent: string): Promise<void> {
    const entries = await readdir(folder, { withFileTypes: true, encoding: 'buffer' }).catch((error) => {
      const failure = ioError('read', folder.toString(), error);
      if (parent === '') throw failure;
      fail(failure.message);
      return [];
    });
    entries.sort((a, b) => Buffer.compare(a.name, b.name));
    const findings = findInFolder(entries, parent, rules);
    if (findings.length > 0) {
      process.exitCode = SOME_FAILED;
      await print(findings.map(asJson ? jsonLine : describe));
    }
    for (const entry of entries.filter((each) => each.isDirectory())) {
      await walk(Buffer.concat([folder, Buffer.from('/'), entry.name]), `${parent}${entry.name}/`);
    }
  }
  await walk(Buffer.from(root), '');
}
