// What `check --tree` finds among a folder's names, and `rename` therefore mends. Hazards do not count.
import { collisionKeyOf } from '../../targets/compare.js';
import { type Problem, problemsOf } from '../../targets/problems.js';
import type { Rules } from '../../targets/rules.js';
import { compileValidator } from '../../targets/validator.js';
import type { Entry } from './folder.js';
import { isText } from './names.js';

const NOT_TEXT: Problem = { code: 'BAD_CHARACTER', severity: 'illegal', message: 'The name is not UTF-8.' };

export const illegalitiesOf = (name: string, rules: Rules): Problem[] =>
  isText(name) ? problemsOf(name, rules).filter(({ severity }) => severity === 'illegal') : [NOT_TEXT];

/** For a caller that need not know why a name is illegal. */
export function compileIsLegal(rules: Rules): (name: string) => boolean {
  const { isSurelyClean, excessOf } = compileValidator(rules);
  return (name) => (isSurelyClean(name) ? !excessOf(name) : illegalitiesOf(name, rules).length === 0);
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The groups of entries that the target takes for one. */
export const collisionsAmong = <Item extends Entry>(entries: readonly Item[], rules: Rules): Item[][] =>
  [...groupBy(entries, ({ name }) => collisionKeyOf(name, rules)).values()].filter(
    ({ length }) => length > 1,
  );
