// `--reserved-file`, and the notice for a reserved name that protects nothing.
import { attempt } from '../../base/errors.js';
import { quote } from '../../base/messages.js';
import type { EncoderOptions } from '../../encoder/options.js';
import { createEncoder, settingsOf } from '../../library/create-encoder.js';
import { keyOf } from '../../targets/compare.js';
import { problemsOf } from '../../targets/problems.js';
import { readBytes } from '../input/bytes.js';
import { isZip, refuseBinaryFormats } from '../input/recognize.js';
import { asLines, readText } from '../input/text.js';
import { notice, UsageError } from '../report.js';

/** `name:password:number:…`, as in /etc/passwd and /etc/group. */
const ACCOUNT = /^([^:]+):[^:]*:-?\d+:/;
const MOST_NOTICES = 5;

/** Gives the reason why no name can equal an entry, if there is one. */
function createEntryChecker(given: EncoderOptions): (entry: string) => string | undefined {
  const options = { ...given, reserved: undefined };
  const settings = attempt(() => settingsOf(options));
  // Bad options get their own error.
  if (!settings) return () => undefined;
  const { rules } = settings;
  const [prefix, suffix] = [keyOf(settings.prefix, rules), keyOf(settings.suffix, rules)];
  let tryDecode: ((name: string) => string | undefined) | undefined;

  return (entry) => {
    const key = keyOf(entry, rules);
    // To repeat a name that the target reserves itself is no mistake.
    const problem = problemsOf(key, rules).find(({ code }) => code !== 'RESERVED_NAME');
    if (problem) return problem.message;
    if (!key.startsWith(prefix) || !key.endsWith(suffix))
      return 'It lacks the prefix or suffix that all names have.';
    if (!/[A-Z]/.test(key)) return undefined;
    // The target allows capitals, but the codec may never write them.
    tryDecode ??= createEncoder(options).tryDecode;
    return tryDecode(key) === undefined ? 'These options give no name with such capitals.' : undefined;
  };
}

/** The entries are not corrected, because reserving what was meant could rename an account that is in use. */
export function noticeIdleEntries(options: EncoderOptions): void {
  const { reserved } = options;
  if (!Array.isArray(reserved) || reserved.some((entry) => typeof entry !== 'string')) return;
  const findReason = createEntryChecker(options);
  const idle = reserved.filter((entry) => findReason(entry) !== undefined);
  for (const entry of idle.slice(0, MOST_NOTICES)) {
    const advice = /\S[\s,;:]+\S/.test(entry)
      ? ' Give each name by itself, or a list with --reserved-file.'
      : '';
    notice(
      `reserved ${entry}`,
      `The reserved name ${quote(entry)} protects nothing. ${findReason(entry)}${advice}`,
    );
  }
  if (idle.length > MOST_NOTICES)
    notice('reserved', `In all, ${idle.length} reserved names protect nothing.`);
}

async function readLines(file: string): Promise<string[]> {
  const { head, chunks } = await readBytes(file);
  if (isZip(head)) throw new UsageError(`${file} is a workbook or a zip archive. Save the names as text.`);
  refuseBinaryFormats(head);
  let text = '';
  for await (const chunk of asLines((await readText(chunks)).chunks)) text += chunk;
  const lines = text.split('\n').map((line) => line.replace(/(?:^|\s)#.*/, '').trim());
  if (!lines.some(Boolean)) notice(`reserved file ${file}`, `${file} holds no names to reserve.`);
  return lines.filter(Boolean);
}

/** An account such as `_apt`, which no name can equal, is safe already. It is left out, to spare the notice. */
export async function readReservedFiles(
  files: readonly string[],
  options: EncoderOptions,
): Promise<string[]> {
  if (files.length === 0) return [];
  const findReason = createEntryChecker(options);
  return (await Promise.all(files.map(readLines))).flat().flatMap((line) => {
    const account = ACCOUNT.exec(line)?.[1];
    if (account === undefined) return line;
    return findReason(account) === undefined ? account : [];
  });
}
