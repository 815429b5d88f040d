import { Option } from 'commander';

export interface JsonFlag {
  readonly json?: boolean;
}

export const jsonFlag = (): Option => new Option('--json', 'print one JSON object a line');

export const outputFlag = (): Option =>
  new Option('-o, --output <file>', 'write to a file, which appears only when complete');
