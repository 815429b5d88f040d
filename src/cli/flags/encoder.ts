// From flags, config files and plug-ins to the options of an encoder.
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Option } from 'commander';
import { isRecord } from '../../base/validate.js';
import type { CaseOption, EncoderOptions } from '../../encoder/options.js';
import { registry } from '../../library/create-encoder.js';
import { codeOf, describeCause, ioError } from '../../node/io-errors.js';
import type { Codec } from '../../plugin/codec.js';
import type { Registry } from '../../plugin/registry.js';
import { isValid } from '../../targets/check.js';
import { notice, UsageError } from '../report.js';
import { grouped, repeatable, wholeNumber } from './kinds.js';

export interface EncoderFlags {
  readonly target?: string[];
  readonly codec?: string;
  readonly domain?: string[];
  readonly prefix?: string;
  readonly suffix?: string;
  readonly maxLength?: number;
  readonly reserved?: string[];
  readonly case?: CaseOption;
  readonly escape?: string;
  readonly alphabet?: string;
  readonly config?: string;
  readonly plugin?: string[];
}

export const pluginFlag = (): Option =>
  repeatable('--plugin <module>', 'register the codecs that a module exports');

export const encoderFlags = (): Option[] =>
  grouped('Encoder:', [
    repeatable('-t, --target <id>', 'the system that must accept the names (default: unix-user)'),
    new Option('-c, --codec <id>', 'how to spell names (default: auto)'),
    repeatable('-d, --domain <domain>', "the site's own mail domain, left out of names"),
    new Option('--prefix <text>', 'fixed text before every name'),
    new Option('--suffix <text>', 'fixed text after every name'),
    new Option('--max-length <number>', "lower the target's limit").argParser(wholeNumber),
    repeatable('--reserved <name>', 'a name never to produce'),
    new Option('--case <mode>', 'what capitals mean (default: distinct)').choices([
      'distinct',
      'lower',
      'keep',
    ]),
    new Option('--escape <character>', 'the escape character of percent'),
    new Option('--alphabet <characters>', 'the digits of radix and lz, such as 0-9a-f'),
    new Option('--config <file>', 'take all of these from a file that "namecodec config" wrote'),
    pluginFlag(),
  ]);

function locatePlugin(module: string): string {
  try {
    return pathToFileURL(
      existsSync(module) ? resolve(module) : createRequire(resolve('index.js')).resolve(module),
    ).href;
  } catch {
    // A package that can only be imported is found if it is installed beside this one.
    return /^[./]/.test(module) ? pathToFileURL(module).href : module;
  }
}

async function loadPlugin(module: string): Promise<Codec[]> {
  const exported: Record<string, unknown> = await import(locatePlugin(module)).catch((error) => {
    const reason =
      codeOf(error) === 'ERR_MODULE_NOT_FOUND'
        ? 'it, or a module that it imports, was not found'
        : describeCause(error);
    throw new UsageError(`Cannot load the plug-in ${module}: ${reason}.`);
  });
  // The exports of a CommonJS module arrive as its default.
  const values = [...Object.values(exported), ...Object.values(exported.default ?? {})].flat();
  const codecs = [...new Set(values)].filter((value) => isRecord(value) && 'create' in value);
  if (codecs.length === 0)
    throw new UsageError(`The plug-in ${module} exports no codec. Export one from defineCodec.`);
  return codecs as Codec[];
}

export async function loadRegistry({ plugin = [] }: EncoderFlags): Promise<Registry> {
  return registry.with(...(await Promise.all(plugin.map(loadPlugin))).flat());
}

export async function readConfig(file: string): Promise<EncoderOptions> {
  const bytes = await readFile(file).catch((error) => Promise.reject(ioError('read', file, error)));
  try {
    // Windows PowerShell writes UTF-16 where output is redirected.
    const decoder = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8', { fatal: true });
    const config: unknown = JSON.parse(decoder.decode(bytes));
    if (isRecord(config)) return config;
  } catch (error) {
    throw new UsageError(`${file} is not JSON (${describeCause(error)}). Write it with "namecodec config".`);
  }
  throw new UsageError(`${file} holds no JSON object. Write it with "namecodec config".`);
}

/** `undefined` if no flag says anything of the encoder. */
export async function givenOptions(flags: EncoderFlags): Promise<EncoderOptions | undefined> {
  const {
    target,
    codec,
    domain: domains,
    prefix,
    suffix,
    maxLength,
    reserved,
    escape: mark,
    alphabet,
  } = flags;
  const options = {
    target,
    codec,
    domains,
    prefix,
    suffix,
    maxLength,
    reserved,
    case: flags.case,
    escape: mark,
    alphabet,
  };
  const idle = reserved?.find((name) => /[,A-Z]/.test(name) && !isValid(name, target));
  if (idle)
    notice(
      'reserved',
      `--reserved ${idle} protects nothing, being no legal name. Give each name its own flag, as it is spelled.`,
    );
  const hasFlags = Object.values(options).some((value) => value !== undefined);
  if (flags.config === undefined) return hasFlags ? options : undefined;
  if (hasFlags)
    throw new UsageError(
      '--config holds all options of the encoder. Drop the other flags, or edit the file.',
    );
  return readConfig(flags.config);
}

export async function encoderOptions(flags: EncoderFlags): Promise<EncoderOptions> {
  return { ...(await givenOptions(flags)), registry: await loadRegistry(flags) };
}
