import type { Subcommand } from '../../subcommand.js';
import { listCommand } from './list.js';
import { verifyCommand } from './verify.js';

export const LEDGER_SUMMARY = 'look into a ledger';

export const LEDGER_COMMANDS: readonly Subcommand[] = [listCommand, verifyCommand];
