import { badOption, NameError } from './errors.js';
import { quote, unknown } from './messages.js';

/** The most UTF-16 units that a string may have, before encoding and after decoding. */
export const MAX_INPUT = 8192;

export function requireString(value: unknown): asserts value is string {
  if (typeof value !== 'string') throw new NameError('BAD_INPUT', `Pass a string, not ${quote(value)}.`);
}

export const inputTooLong = (needed: number): NameError =>
  new NameError('INPUT_TOO_LONG', `The input is over ${MAX_INPUT} characters long. Pass a shorter one.`, {
    needed,
    limit: MAX_INPUT,
  });

/** What a field must be: in words, and as a test. */
export type Shape = readonly [expected: string, test: (value: unknown) => boolean];

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const STRING: Shape = ['a string', (value) => typeof value === 'string'];
export const BOOLEAN: Shape = ['true or false', (value) => typeof value === 'boolean'];
export const COUNT: Shape = [
  'a whole number above 0',
  (value) => Number.isInteger(value) && Number(value) > 0,
];
export const ID: Shape = [
  'a word of letters, digits and ". _ + -"',
  (value) => typeof value === 'string' && /^[\w.+-]+$/.test(value),
];
export const ANYTHING: Shape = ['', () => true];

export const oneOf = (...choices: readonly string[]): Shape => [
  `one of ${choices.join(', ')}`,
  (value) => choices.includes(value as string),
];

export const listOf = ([expected, test]: Shape): Shape => [
  `a list, each item ${expected}`,
  (value) => Array.isArray(value) && Array.from(value).every(test),
];

/** Refuses anything but an object whose fields are all known and well formed. `undefined` counts as absent. */
export function requireFields(
  kind: string,
  value: unknown,
  shapes: Readonly<Record<string, Shape>>,
  required: readonly string[] = [],
): void {
  if (!isRecord(value))
    throw new NameError('BAD_OPTIONS', `Pass the ${kind}s as an object, not ${quote(value)}.`);
  for (const field of [...required, ...Object.keys(value)]) {
    if (value[field] === undefined && !required.includes(field)) continue;
    const shape = Object.hasOwn(shapes, field) && shapes[field];
    if (!shape) throw badOption(field, unknown(kind, field, Object.keys(shapes)));
    if (!shape[1](value[field])) throw badOption(field, `The ${kind} ${quote(field)} must be ${shape[0]}.`);
  }
}

export function findRepeated(items: readonly string[]): string | undefined {
  const seen = new Set<string>();
  return items.find((item) => seen.has(item) || !seen.add(item));
}

export function deepFreeze<T>(data: T): T {
  if (typeof data === 'object' && data) Object.values(data).forEach(deepFreeze);
  return Object.freeze(data);
}

/** A copy of plain data that nobody can change afterwards. */
export const frozenCopy = <T>(data: T): T => deepFreeze(JSON.parse(JSON.stringify(data)));
