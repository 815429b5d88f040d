// From a folder or a URL on the command line to an open ledger.
import { Option } from 'commander';
import { NameError } from '../../base/errors.js';
import { needsUpgrade } from '../../ledger/errors.js';
import type { SiteLedger } from '../../ledger/site-ledger.js';
import { notice, UsageError } from '../report.js';
import { type EncoderFlags, givenOptions } from './encoder.js';
import { loadRegistry, type PluginFlag } from './plugin.js';

export interface LedgerFlags extends PluginFlag {
  readonly ledger?: string;
  readonly create?: boolean;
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

/** Opens the ledger of `--ledger`, whose options must be those of the flags, if any are given. */
export async function openWithFlags(
  place: string,
  flags: EncoderFlags,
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
  }
  const ledger = await openLedger(place, options);
  notice(
    'new ledger',
    `Started a new ledger, of format 1, in ${place}. --no-create forbids that, and "namecodec ledger init" makes a full one.`,
  );
  return ledger;
}
