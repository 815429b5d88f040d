import type { Subcommand } from '../../subcommand.js';
import { configureCommand } from './configure.js';
import { exportCommand } from './export.js';
import { findCommand } from './find.js';
import { forgetCommand } from './forget.js';
import { importCommand } from './import.js';
import { initCommand } from './init.js';
import { listCommand } from './list.js';
import { moveCommand } from './move.js';
import { pinCommand } from './pin.js';
import { renameCommand } from './rename.js';
import { upgradeCommand } from './upgrade.js';
import { verifyCommand } from './verify.js';

export const LEDGER_SUMMARY = 'make and look after a ledger, in a folder or at a postgres:// URL';

export const LEDGER_COMMANDS: readonly Subcommand[] = [
  initCommand,
  findCommand,
  pinCommand,
  renameCommand,
  moveCommand,
  forgetCommand,
  configureCommand,
  listCommand,
  verifyCommand,
  exportCommand,
  importCommand,
  upgradeCommand,
];
