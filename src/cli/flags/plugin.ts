// `--plugin`: loads the codecs that a module exports.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Option } from 'commander';
import { isRecord } from '../../base/validate.js';
import { registry } from '../../library/create-encoder.js';
import { codeOf, describeCause } from '../../node/io-errors.js';
import type { Codec } from '../../plugin/codec.js';
import type { Registry } from '../../plugin/registry.js';
import { UsageError } from '../report.js';
import { repeatable } from './kinds.js';

export interface PluginFlag {
  readonly plugin?: string[];
}

export const pluginFlag = (): Option =>
  repeatable('--plugin <module>', 'register the codecs that a module exports');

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

export async function loadRegistry({ plugin = [] }: PluginFlag): Promise<Registry> {
  return registry.with(...(await Promise.all(plugin.map(loadPlugin))).flat());
}
