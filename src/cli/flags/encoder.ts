// From flags and config files to the options of an encoder.
import { Option } from 'commander';
import type { CaseOption, EncoderOptions } from '../../encoder/options.js';
import type { LedgerOptions } from '../../ledger/site-ledger.js';
import { presets } from '../../library/presets.js';
import { UsageError } from '../report.js';
import { readConfig } from './config-file.js';
import { choice, grouped, repeatable, wholeNumber } from './kinds.js';
import { loadRegistry, type PluginFlag, pluginFlag } from './plugin.js';
import { noticeIdleEntries, readReservedFiles } from './reserved.js';

export interface EncoderFlags extends PluginFlag {
  readonly preset?: keyof typeof presets;
  readonly target?: string[];
  readonly codec?: string;
  readonly domain?: string[];
  readonly prefix?: string;
  readonly suffix?: string;
  readonly maxLength?: number;
  readonly reserved?: string[];
  readonly reservedFile?: string[];
  readonly case?: CaseOption;
  readonly unicode?: EncoderOptions['unicode'];
  readonly overflow?: EncoderOptions['overflow'];
  readonly escape?: string;
  readonly alphabet?: string;
  readonly config?: string;
}

export const encoderFlags = (): Option[] =>
  grouped('Encoder:', [
    choice('--preset <job>', 'the options for a common job, which other flags change', Object.keys(presets)),
    repeatable('-t, --target <id>', 'the system that must accept the names (default: unix-user)'),
    new Option('-c, --codec <id>', 'how to spell names (default: auto)'),
    repeatable('-d, --domain <domain>', "the site's own mail domain, left out of names"),
    new Option('--prefix <text>', 'fixed text before every name'),
    new Option('--suffix <text>', 'fixed text after every name'),
    new Option('--max-length <number>', "lower the target's limit").argParser(wholeNumber),
    repeatable('--reserved <name>', 'a name never to produce'),
    repeatable('--reserved-file <file>', 'a list of such names, or what getent passwd or group prints'),
    choice('--case <mode>', 'what capitals mean (default: distinct)', ['distinct', 'lower', 'keep']),
    choice('--unicode <mode>', 'what letters beyond ASCII mean (default: distinct)', [
      'distinct',
      'compose',
      'keep',
    ]),
    choice('--overflow <mode>', 'what becomes of a string that does not fit (default: fail)', [
      'fail',
      'hash',
    ]),
    new Option('--escape <character>', 'the escape character of percent'),
    new Option('--alphabet <characters>', 'the digits of radix and lz, such as 0-9a-f'),
    new Option('--config <file>', 'take all of these from a file that "namecodec config" wrote'),
    pluginFlag(),
  ]);

/** The options whose flags have their names. */
const SAME_NAME = [
  'target',
  'codec',
  'prefix',
  'suffix',
  'maxLength',
  'reserved',
  'case',
  'unicode',
  'overflow',
  'escape',
  'alphabet',
] as const;

/** The options of the preset, under those that were given by a flag of their own. */
function optionsOf(flags: EncoderFlags): EncoderOptions {
  const all = [['domains', flags.domain], ...SAME_NAME.map((option) => [option, flags[option]])];
  const given = Object.fromEntries(all.filter(([, value]) => value !== undefined));
  return { ...(flags.preset && presets[flags.preset]), ...given };
}

const hasOptionFlags = (flags: EncoderFlags): boolean =>
  flags.reservedFile !== undefined || Object.keys(optionsOf(flags)).length > 0;

function append(
  list: readonly string[] | undefined,
  added: readonly string[] = [],
): readonly string[] | undefined {
  if (list === undefined) return added.length > 0 ? added : undefined;
  // A config may hold anything here, and it is for the encoder to refuse it.
  if (!Array.isArray(list)) return list;
  const present = new Set(list);
  return [...list, ...added.filter((item) => !present.has(item))];
}

/** Domains and reserved names are added at the end, which renames the fewest. Any other option is replaced. */
const change = (options: LedgerOptions, changes: EncoderOptions): LedgerOptions => ({
  ...options,
  ...changes,
  domains: append(options.domains, changes.domains),
  reserved: append(options.reserved, changes.reserved),
});

/** The config file, changed by the other flags. That of a ledger may have `plain`, which an encoder refuses. */
export async function combineOptions(flags: EncoderFlags): Promise<LedgerOptions> {
  const config = flags.config === undefined ? {} : await readConfig(flags.config);
  const options = change(config, optionsOf(flags));
  const registry = await loadRegistry(flags);
  const reserved = await readReservedFiles(flags.reservedFile ?? [], { ...options, registry });
  const combined = change(options, { reserved });
  noticeIdleEntries({ ...combined, registry });
  return combined;
}

// A file may be a pipe, which can be read only once.
const known = new WeakMap<EncoderFlags, LedgerOptions>();

/** `undefined` if no flag says anything of the encoder. */
export async function givenOptions(flags: EncoderFlags): Promise<LedgerOptions | undefined> {
  if (flags.config === undefined && !hasOptionFlags(flags)) return undefined;
  if (flags.config !== undefined && hasOptionFlags(flags)) {
    throw new UsageError(
      '--config holds all options of the encoder. Drop the other flags, or pass them to "namecodec config" for a changed file.',
    );
  }
  const options = known.get(flags) ?? (await combineOptions(flags));
  known.set(flags, options);
  return options;
}

export async function encoderOptions(flags: EncoderFlags): Promise<EncoderOptions> {
  return { ...(await givenOptions(flags)), registry: await loadRegistry(flags) };
}
