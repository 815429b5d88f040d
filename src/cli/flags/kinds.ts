// The kinds of flag that commander lacks.
import { InvalidArgumentError, Option } from 'commander';

export const repeatable = (flags: string, description: string): Option =>
  new Option(flags, `${description}; repeatable`).argParser((value, earlier?: string[]) => [
    ...(earlier ?? []),
    value,
  ]);

export function wholeNumber(value: string): number {
  if (!/^[1-9]\d*$/.test(value)) throw new InvalidArgumentError('Give a whole number above 0.');
  return Number(value);
}

export const grouped = (heading: string, options: Option[]): Option[] =>
  options.map((option) => option.helpGroup(heading));
