// The kinds of flag that commander lacks.
import { type Command, InvalidArgumentError, Option } from 'commander';
import { mayBeDamaged } from '../input/arguments.js';
import { notice, UsageError } from '../report.js';

/** These choose what is read or written, so whoever gives two expects both to be used. */
const ONLY_ONCE = /^(?:input|(?:\w+-)?column|sheet|tree|base|journal|config|preset|from|to|ledger|output)$/;

class RepeatableOption extends Option {}

export const repeatable = (flags: string, description: string): Option =>
  new RepeatableOption(flags, `${description}; repeatable`).argParser((value, earlier?: string[]) => [
    ...(earlier ?? []),
    value,
  ]);

export const choice = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices);

/** Commander would silently keep the last of two values, and take a value whose bytes were lost. */
export function watchValues(command: Command, option: Option): void {
  let earlier: string | undefined;
  command.on(`option:${option.name()}`, (value: string) => {
    if (mayBeDamaged(value))
      throw new UsageError(`The value of ${option.long} has bytes that are not UTF-8.`);
    const isSecond = !(option instanceof RepeatableOption) && (earlier ?? value) !== value;
    earlier = value;
    if (!isSecond) return;
    if (ONLY_ONCE.test(option.name()))
      throw new UsageError(`${option.long} is given twice. Give one, or run the command once for each.`);
    notice(option.name(), `${option.long} is given twice, and the last one counts.`);
  });
}

export function wholeNumber(value: string): number {
  if (!/^[1-9]\d*$/.test(value)) throw new InvalidArgumentError('Give a whole number above 0.');
  return Number(value);
}

export const grouped = (heading: string, options: Option[]): Option[] =>
  options.map((option) => option.helpGroup(heading));
