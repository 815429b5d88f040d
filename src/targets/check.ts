import { requireString } from '../base/validate.js';
import { collisionKeyOf } from './compare.js';
import { DEFAULT_TARGET, listTargets, mergeTargets } from './merge.js';
import { type Problem, problemsOf } from './problems.js';
import type { Rules } from './rules.js';
import type { TargetOption } from './target.js';
import { PINNED_UNICODE } from './unicode-rules.js';
import { compileValidator, type Validator } from './validator.js';

const builtinRules = new Map<string, Rules>();

export function rulesOf(option: TargetOption): Rules {
  const parts = listTargets(option);
  if (!parts.every((part) => typeof part === 'string')) return mergeTargets(parts, PINNED_UNICODE);
  const ids = JSON.stringify(parts);
  const rules = builtinRules.get(ids) ?? mergeTargets(parts, PINNED_UNICODE);
  builtinRules.set(ids, rules);
  return rules;
}

// Compiling a validator takes as long as some hundred checks, so only the built-in targets get one.
const builtinValidators = new Map<string, Validator>();

function isSurelyClean(name: string, target: TargetOption): boolean {
  if (typeof target !== 'string') return false;
  let validator = builtinValidators.get(target);
  if (!validator) {
    validator = compileValidator(rulesOf(target));
    builtinValidators.set(target, validator);
  }
  // The length comes first, because a regular expression runs out of stack on megabytes.
  return !validator.excessOf(name) && validator.isSurelyClean(name);
}

/**
 * Lists everything that is illegal or dangerous about a name.
 *
 * @example
 * check('nul.txt', 'windows')[0].code; // 'RESERVED_NAME'
 */
export function check(name: string, target: TargetOption = DEFAULT_TARGET): Problem[] {
  requireString(name);
  return isSurelyClean(name, target) ? [] : problemsOf(name, rulesOf(target));
}

/** Whether the target accepts a name as it is. Hazards do not count. */
export function isValid(name: string, target: TargetOption = DEFAULT_TARGET): boolean {
  return check(name, target).every((problem) => problem.severity !== 'illegal');
}

/**
 * Gives a string that is equal for names that the target may take for one.
 *
 * @example
 * collisionKey('Notes.TXT', 'windows'); // 'notes.txt'
 */
export function collisionKey(name: string, target: TargetOption = DEFAULT_TARGET): string {
  requireString(name);
  return collisionKeyOf(name, rulesOf(target));
}
