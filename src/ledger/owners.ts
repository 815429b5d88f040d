// Hands a name on to another string, or erases its string.
import type { Outcome } from '../base/errors.js';
import { isString } from './batches.js';
import { alreadyNamed, hasNoName, withCure } from './errors.js';
import { prepareAll } from './lookups.js';
import type { Context } from './naming.js';

export function move(context: Context, oldInput: string, newInput: string): Promise<string> {
  return context.store.change(async (transaction) => {
    const { proposer, entryOf } = context.namingOf(transaction.config);
    const [from, to] = [proposer().prepare(oldInput), proposer().prepare(newInput)];
    const { found } = await transaction.findNames([from, to]);
    const [name, otherName] = [found.get(from), found.get(to)];
    if (name === undefined) throw hasNoName(oldInput);
    if (from === to) return name;
    if (otherName !== undefined)
      throw withCure(alreadyNamed(to, otherName), 'To retire that name, "forget" the string first.');
    await transaction.replace([{ before: entryOf(name, from), after: entryOf(name, to) }]);
    return name;
  });
}

/** Gives the name that each string had. */
export function forgetAll(context: Context, inputs: readonly string[]): Promise<Outcome<string>[]> {
  return context.store.change(async (transaction) => {
    const naming = context.namingOf(transaction.config);
    const texts = prepareAll(naming, inputs);
    const { found } = await transaction.findNames(texts.filter(isString));
    // Even if nothing is found: an earlier call may have been killed before it had deleted the old copies.
    transaction.eraseCopies();
    await transaction.replace(
      Array.from(found, ([text, name]) => ({
        before: naming.entryOf(name, text),
        after: naming.entryOf(name, null),
      })),
    );
    return texts.map((text) => (isString(text) ? (found.get(text) ?? hasNoName(text)) : text));
  });
}
