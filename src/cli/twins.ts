// Points out two rows that the options treat otherwise than the user may expect: one person with two names, or two
// people or files with one. It watches only the first rows, so that its memory is bounded.
import type { EncoderConfig } from '../encoder/options.js';
import { rulesOf } from '../targets/check.js';
import { collisionKeyOf } from '../targets/compare.js';
import { lowerCase } from '../unicode/casing.js';
import type { Row, Unit } from './input/row.js';
import { notice } from './report.js';
import type { Outcome } from './results/formats.js';

/** Two rows are twins if their texts differ and their keys do not. */
interface Likeness {
  /** `undefined` for a row that is not watched. */
  keyOf(text: string, name: string): string | undefined;
  readonly consequence: string;
  readonly cure: string;
}

/** Where the options come from, if not from flags of their own. */
interface Origin {
  readonly config?: string;
  readonly ledger?: string;
}

const MOST_ROWS = 50_000;
const MOST_CHARACTERS = 5_000_000;

function likenessOf(config: EncoderConfig): Likeness | undefined {
  const rules = rulesOf(config.target);
  if (config.case === 'lower') {
    return {
      // Mail ignores case, but the ids of a sign-in service may not.
      keyOf: (text, name) => (rules.isAccount && !text.includes('@') ? name : undefined),
      consequence: 'differ only in case, and get one name. If they are two ids',
      cure: '--case distinct',
    };
  }
  if (config.case === 'keep' || config.unicode === 'keep') {
    return {
      keyOf: (_, name) => collisionKeyOf(name, rules),
      consequence: `differ, but get one ${rules.isFile ? 'file' : 'name'} on ${rules.id}. To keep them apart`,
      cure: '--case distinct --unicode distinct',
    };
  }
  if (!rules.isAccount) return undefined;
  return {
    keyOf: (text) => (text.includes('@') ? lowerCase(text) : undefined),
    consequence: 'differ only in case, and get two names. If they are one person',
    cure: '--case lower',
  };
}

function advise(cure: string, { config, ledger }: Origin): string {
  if (ledger === undefined) return `${config === undefined ? 'use' : 'write a new config with'} ${cure}`;
  // A ledger refuses any change by which a recorded string would lose its name.
  return cure === '--case lower'
    ? `"ledger forget" the strings with capitals, and add ${cure} to the options with "ledger configure"`
    : `start a new ledger with ${cure}`;
}

/** A row's text may be a slice that keeps its whole chunk of the input alive. Joining makes a string of its own. */
const copyOf = (text: string): string => ` ${text}`.slice(1);

export function watchTwins(
  config: EncoderConfig,
  unit: Unit,
  flags: Origin,
): (rows: readonly Row[], outcomes: readonly Outcome[]) => void {
  const likeness = likenessOf(config);
  let seen = likeness && new Map<string, { line: number; text: string }>();
  let characters = 0;

  function watch({ line, text }: Row, name: Outcome): void {
    if (!likeness || !seen || text === undefined || typeof name !== 'string') return;
    const key = likeness.keyOf(text, name);
    if (key === undefined) return;
    const earlier = seen.get(key);
    if (!earlier) {
      const copy = copyOf(text);
      seen.set(key === text ? copy : copyOf(key), { line, text: copy });
      characters += text.length;
      if (seen.size >= MOST_ROWS || characters >= MOST_CHARACTERS) seen = undefined;
    } else if (earlier.text !== text) {
      const { consequence, cure } = likeness;
      notice('twins', `The ${unit}s ${earlier.line} and ${line} ${consequence}, ${advise(cure, flags)}.`);
      seen = undefined;
    }
  }
  return (rows, outcomes) => {
    if (seen) for (const [index, row] of rows.entries()) watch(row, outcomes[index]);
  };
}
