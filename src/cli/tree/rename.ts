// `rename`: the plan, `--apply` and `--undo`.
import { createServer } from 'node:net';
import { printable } from '../../base/messages.js';
import type { EncoderOptions } from '../../encoder/options.js';
import { settingsOf } from '../../library/create-encoder.js';
import { codeOf } from '../../node/io-errors.js';
import { createNameSets } from '../../plain/name-set.js';
import { statOf } from '../files.js';
import { jsonLine, print } from '../output.js';
import { fail, say, UsageError } from '../report.js';
import { carryOut, type NewNames, pathAfter } from './carry-out.js';
import { type Folder, openRoot } from './folder.js';
import { Journal, locateJournal } from './journal.js';
import { noticeLinks } from './links.js';
import { bytesOf, isText } from './names.js';
import { newNamesIn, plan, renamesIn } from './plan.js';
import type { Rename } from './records.js';
import { findEntries, settleDoubt } from './recover.js';

export interface TreeFlags {
  readonly apply?: boolean;
  readonly journal?: string;
  readonly base?: string;
  readonly json?: boolean;
}

const LINES_A_WRITE = 1000;
/** Names of which the system lets one process have each, and which it frees when that dies. */
const LOCK_PREFIXES: Readonly<Record<string, string>> = { linux: '\0', win32: '\\\\.\\pipe\\' };

/** Many readers of JSON lose lone surrogates, so a path that has them is given as bytes too. */
const exactly = (field: string, path: string): object =>
  isText(path) ? { [field]: path } : { [field]: path, [`${field}Base64`]: bytesOf(path).toString('base64') };

async function printRenames(newNames: NewNames, asJson: boolean | undefined): Promise<void> {
  function lineOf(from: string): string {
    const to = pathAfter(from, newNames);
    return asJson
      ? jsonLine({ ...exactly('from', from), ...exactly('to', to) })
      : `${printable(from)}\t${printable(to)}`;
  }
  const paths = [...newNames.keys()];
  for (let start = 0; start < paths.length; start += LINES_A_WRITE)
    await print(paths.slice(start, start + LINES_A_WRITE).map(lineOf));
}

const counted = ({ size }: NewNames): string =>
  size === 1 ? '1 entry' : `${size.toLocaleString('en')} entries`;

/** Keeps a second run away from the tree, which would take this one for interrupted. */
async function lock(rootPath: string): Promise<void> {
  const [prefix, stats] = [LOCK_PREFIXES[process.platform], statOf(rootPath)];
  if (!prefix || !stats) return;
  const server = createServer((socket) => socket.destroy()).unref();
  const error = await new Promise((resolve) => {
    server
      .on('error', resolve)
      .listen(`${prefix}namecodec-rename-${stats.dev}-${stats.ino}`, () => resolve(null));
  });
  if (codeOf(error) === 'EADDRINUSE')
    throw new UsageError(`Another run is renaming in ${rootPath}. Try again when it has ended.`);
}

async function openJournal(root: Folder, rootPath: string, given: string | undefined): Promise<Journal> {
  await lock(rootPath);
  const journal = new Journal(locateJournal(root, rootPath, given), 'write');
  settleDoubt(root, journal);
  return journal;
}

/** The tree is left as it was once nothing remains to undo. A journal outside it is the user's to delete. */
function tidy(root: Folder, journal: Journal): void {
  if (journal.place.folder === root && journal.history.pending().length === 0) journal.remove();
}

async function apply(root: Folder, journal: Journal, renames: readonly Rename[]): Promise<NewNames> {
  const { unfinished, lastRun } = journal.history;
  const interrupted = unfinished?.kind === 'apply' ? unfinished.run : undefined;
  if (renames.length === 0 && interrupted === undefined) return new Map();
  const gone = findEntries(root, journal);
  const pending = journal.history.pending();
  if (journal.place.folder !== root && pending.length > 0 && pending.every(({ entry }) => gone.has(entry)))
    throw new UsageError(
      `${journal.place.label} is the journal of another tree. Name a new one with --journal.`,
    );
  if (interrupted !== undefined) say('Finishing the run that was interrupted.');
  const newNames = await carryOut(root, journal, { kind: 'apply', run: interrupted ?? lastRun + 1 }, renames);
  tidy(root, journal);
  return newNames;
}

export async function renameTree(rootPath: string, options: EncoderOptions, flags: TreeFlags): Promise<void> {
  const { rules } = settingsOf(options);
  if (!rules.isFile || rules.isAccount)
    throw new UsageError(
      `${rules.id} is no target for files. Choose one such as windows, macos or onedrive.`,
    );
  const root = openRoot(rootPath);
  const journal = flags.apply
    ? await openJournal(root, rootPath, flags.journal)
    : new Journal(locateJournal(root, rootPath, flags.journal), 'read');
  const { place } = journal;
  const interrupted = journal.history.unfinished?.kind;
  if (interrupted && !flags.apply)
    fail(`An --${interrupted} was interrupted, and may have left an entry under a spare name. Run it again.`);
  const { tree, links } = await plan(root, {
    label: rootPath,
    rules,
    nameSets: createNameSets(options),
    base: flags.base ? `${flags.base.replace(/[\\/]+$/, '')}/` : '',
    journal: place.folder === root ? place.name : undefined,
  });
  const planned = newNamesIn(tree);
  noticeLinks(rootPath, links, planned, rules);

  const done = flags.apply ? await apply(root, journal, renamesIn(tree)) : undefined;
  await printRenames(done ?? planned, flags.json);
  if (planned.size === 0) say(`There is nothing ${interrupted ? 'more ' : ''}to rename.`);
  else if (!done) say(`This would rename ${counted(planned)}. Add --apply to do so.`);
  else if (done.size > 0) say(`Renamed ${counted(done)}. Keep ${place.label}, which --undo needs.`);
}

export async function undoRun(rootPath: string, flags: TreeFlags): Promise<void> {
  const root = openRoot(rootPath);
  const journal = await openJournal(root, rootPath, flags.journal);
  if (!journal.exists)
    throw new UsageError(`There is no journal at ${journal.place.label}, and so nothing to undo.`);
  const gone = findEntries(root, journal);
  const { history } = journal;
  const pending = history.pending();
  // What has gone may come back, so it stays on record. But once it is reported, it holds up no earlier run.
  const due = pending.find(({ run, entry }) => !history.undone.has(run) || !gone.has(entry));
  const run = (history.unfinished ?? due ?? pending[0])?.run;
  if (run === undefined && history.lastRun > 0 && journal.place.folder !== root)
    throw new UsageError(
      `All runs in ${journal.place.label} are undone already. Each copy of a tree needs its own copy of the journal.`,
    );
  const renames = pending.filter((each) => each.run === run).map(({ rename }) => rename);
  const done = run === undefined ? new Map() : await carryOut(root, journal, { kind: 'undo', run }, renames);
  tidy(root, journal);

  await printRenames(done, flags.json);
  say(renames.length === 0 ? 'There is nothing to undo.' : `Restored ${counted(done)}.`);
  if (done.size < renames.length) say('The journal keeps what was skipped, for another --undo.');
  else if (history.pending().length > 0) say('The journal has more, for another --undo.');
}
