// From a folder or a URL on the command line to an open ledger.
import { resolve } from 'node:path';
import { Option } from 'commander';
import { NameError, type NameErrorCode } from '../../base/errors.js';
import { needsUpgrade } from '../../ledger/errors.js';
import type { SiteLedger } from '../../ledger/site-ledger.js';
import { notice, UsageError } from '../report.js';
import { type EncoderFlags, encoderFlags, givenOptions } from './encoder.js';
import { loadRegistry, type PluginFlag } from './plugin.js';

export interface LedgerFlags extends PluginFlag {
  readonly ledger?: string;
  readonly create?: boolean;
  readonly like?: string;
  readonly likeColumn?: string;
}

export const ledgerFlag = (description: string): Option => new Option('--ledger <ledger>', description);

/** The ledger's flags of `encode` and `decode`. */
export const convertLedgerFlags = (): Option[] =>
  [
    ledgerFlag('name every string, and remember the names in this folder or postgres:// URL'),
    new Option('--no-create', 'fail if the ledger is missing, where encode would start a new one'),
  ].map((option) => option.helpGroup('Encoder:'));

/** Most runs need no ledger, and start faster without its code. */
export const loadLedgers = () => import('../../node/open-ledger.js');

/** Opens a ledger with the options that it has recorded. A missing one is a mistyped path. */
export async function openExisting(argument: string | undefined, flags: LedgerFlags): Promise<SiteLedger> {
  const place = argument ?? flags.ledger;
  if (place === undefined) throw new UsageError("Name the ledger's folder or URL.");
  const { openLedger } = await loadLedgers();
  return openLedger(place, { registry: await loadRegistry(flags) }, { create: false });
}

/** The same, but refuses format 1 before any input is read. */
export async function openFull(place: string, flags: LedgerFlags): Promise<SiteLedger> {
  const ledger = await openExisting(place, flags);
  if (ledger.format === 1) throw needsUpgrade(place);
  return ledger;
}

/** Quotes a word of a command that a message advises. */
export const forShell = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;

/** The command that makes a plain ledger with the options of these flags. */
function initCommandFor(place: string, flags: EncoderFlags): string {
  const words = encoderFlags().flatMap((flag) =>
    [flags[flag.attributeName() as keyof EncoderFlags] ?? []].flat().flatMap((value) => [flag.long, value]),
  );
  const path = place.startsWith('-') ? `./${place}` : place;
  return `namecodec ledger init ${[path, '--plain', ...words].map((word) => forShell(`${word}`)).join(' ')}`;
}

/** Opens the ledger of `--ledger`, whose options must be those of the flags, if any are given. */
export async function openWithFlags(
  place: string,
  flags: EncoderFlags & LedgerFlags,
  mayCreate: boolean,
): Promise<SiteLedger> {
  const { openLedger } = await loadLedgers();
  const [given, registry] = [await givenOptions(flags), await loadRegistry(flags)];
  // An empty config file means the defaults, and not "whatever the ledger has".
  const options = given ? { target: undefined, ...given, registry } : { registry };
  try {
    return await openLedger(place, options, { create: false });
  } catch (error) {
    if (!mayCreate || !(error instanceof NameError) || error.code !== 'NO_LEDGER') throw error;
    if (error.file !== resolve(place)) {
      // A URL may hold a password, and so is not shown.
      throw new NameError(
        'NO_LEDGER',
        `${error.message} With these options: ${initCommandFor('URL', flags)}`,
      );
    }
  }
  const needsFull = (code: NameErrorCode): NameError =>
    new NameError(
      code,
      `There is no ledger in ${place} yet, and these options need a full one. Make it first: ${initCommandFor(place, flags)}`,
    );
  if ((given && 'plain' in given && given.plain) || (flags.like ?? flags.likeColumn) !== undefined) {
    throw needsFull('NO_LEDGER');
  }
  const ledger = await openLedger(place, options).catch((error) => {
    // Format 1 refuses all codecs but one.
    const isKnown = registry.codecs.some(({ id }) => id === given?.codec);
    throw isKnown && error?.option === 'codec' ? needsFull(error.code) : error;
  });
  notice(
    'new ledger',
    `Started a new ledger, of format 1, in ${place}; --no-create forbids that. A full one gives plainer names, and can change. For that, start afresh: ${initCommandFor('NEW-FOLDER', flags)}`,
  );
  return ledger;
}
