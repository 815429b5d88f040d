// `--reserved-file`, and the notice for a reserved name that protects nothing.
import { attempt } from '../../base/errors.js';
import { quote } from '../../base/messages.js';
import type { LedgerOptions } from '../../ledger/site-ledger.js';
import { createEncoder, settingsOf } from '../../library/create-encoder.js';
import { keyOf } from '../../targets/compare.js';
import { problemsOf } from '../../targets/problems.js';
import { readBytes } from '../input/bytes.js';
import { readList } from '../input/list.js';
import { isZip, refuseBinaryFormats } from '../input/recognize.js';
import { LONGEST_ROW } from '../input/row.js';
import { asLines, readText } from '../input/text.js';
import { notice, UsageError } from '../report.js';

/** `name:password:number:…`, as in /etc/passwd and /etc/group. */
const ACCOUNT = /^([^:]+):[^:]*:-?\d+:/;
const MOST_NOTICES = 5;
// So many fit a heap of 256 MB, with a ledger too.
export const MOST_RESERVED = 500_000;
const MOST_RESERVED_BYTES = 10_000_000;

export const tooManyReserved = (): UsageError =>
  new UsageError(
    `The limit is ${MOST_RESERVED.toLocaleString('en')} reserved names, of ${MOST_RESERVED_BYTES / 1e6} MB in all. Keep clear of more with --prefix, or pin them in a ledger.`,
  );

/** Gives the reason why no name can equal an entry, if there is one. */
function createEntryChecker({ plain, ...given }: LedgerOptions): (entry: string) => string | undefined {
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
    if (plain || !/[A-Z]/.test(key)) return undefined;
    // The target allows capitals, but the codec may never write them.
    tryDecode ??= createEncoder(options).tryDecode;
    return tryDecode(key) === undefined ? 'These options give no name with such capitals.' : undefined;
  };
}

/** The entries are not corrected, because reserving what was meant could rename an account that is in use. */
export function noticeIdleEntries(options: LedgerOptions): void {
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

/** The lines without their comments. */
async function* readLines(file: string): AsyncGenerator<string[]> {
  const { firstBytes, chunks } = await readBytes(file);
  if (isZip(firstBytes))
    throw new UsageError(`${file} is a workbook or a zip archive. Save the names as text.`);
  refuseBinaryFormats(firstBytes);
  let isEmpty = true;
  for await (const rows of readList(asLines((await readText(chunks)).chunks), '\n', LONGEST_ROW)) {
    const bad = rows.find(({ error }) => error);
    if (bad) throw new UsageError(`Line ${bad.line} of ${file} is no name. Give one name a line, as text.`);
    const lines = rows.map(({ text = '' }) => text.replace(/(?:^|\s)#.*/, '').trim()).filter(Boolean);
    isEmpty &&= lines.length === 0;
    yield lines;
  }
  if (isEmpty) notice(`reserved file ${file}`, `${file} holds no names to reserve.`);
}

/** The names that these files add to those of the options. */
export async function readReservedFiles(files: readonly string[], options: LedgerOptions): Promise<string[]> {
  if (files.length === 0) return [];
  const findReason = createEntryChecker(options);
  const earlier = Array.isArray(options.reserved) ? options.reserved : [];
  const names = new Set<string>(earlier);
  const added: string[] = [];
  let bytes = Buffer.byteLength(earlier.join(''));

  function add(line: string): void {
    const account = ACCOUNT.exec(line)?.[1];
    const name = account ?? line;
    // An account such as `_apt`, which no name can equal, is safe already. It is left out, to spare the notice.
    if (names.has(name) || (account !== undefined && findReason(account) !== undefined)) return;
    names.add(name);
    added.push(name);
    bytes += Buffer.byteLength(name);
    if (names.size > MOST_RESERVED || bytes > MOST_RESERVED_BYTES) throw tooManyReserved();
  }
  for (const file of files) for await (const lines of readLines(file)) lines.forEach(add);
  return added;
}
