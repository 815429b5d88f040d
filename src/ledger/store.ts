// What a full ledger needs of a folder or a database. The rules are all on this side: a store only keeps
// entries, finds them both ways, and makes a set of changes happen whole or not at all.
import type { NameError } from '../base/errors.js';
import type { EncoderConfig } from '../encoder/options.js';

export const FULL_FORMAT = 2;

export interface Entry {
  readonly name: string;
  /** The name as the target compares it. */
  readonly key: string;
  /** `null` for a name that is taken but is nobody's, such as that of a forgotten string. */
  readonly text: string | null;
}

/** What a lookup found, and the config that held at that moment. */
export interface Found<Value> {
  readonly config: EncoderConfig;
  readonly found: ReadonlyMap<string, Value>;
}

/** One part of a scan. A scan has at least one, and all are of the same moment. */
export interface Page<Config = EncoderConfig> {
  readonly config: Config;
  readonly entries: readonly Entry[];
  readonly problems: readonly NameError[];
}

export interface Reader {
  /** The name of each string that has one. */
  findNames(texts: readonly string[]): Promise<Found<string>>;
  /** The entry of each key that is taken. */
  findEntries(keys: readonly string[]): Promise<Found<Entry>>;
  scan(): AsyncIterable<Page>;
}

export interface Replacement {
  readonly before: Entry;
  readonly after: Entry;
}

/** Its reads see its own changes. */
export interface Transaction extends Reader {
  /** As it was when the transaction began. */
  readonly config: EncoderConfig;
  /** If not, other writers add entries meanwhile, and the work runs again, alone, if `add` meets one of them. */
  readonly isAlone: boolean;
  /** Takes entries whose keys and strings are free. */
  add(entries: readonly Entry[]): Promise<void>;
  replace(replacements: readonly Replacement[]): Promise<void>;
  /** Makes the commit fail unless it leaves no copy of what was ever replaced, or of what a killed writer wrote. */
  eraseCopies(): void;
  setConfig(config: EncoderConfig): Promise<void>;
}

/** May run several times, but again only if its changes are known to be void. Else the store throws `OUTCOME_UNKNOWN`. */
export type Work<Result> = (transaction: Transaction) => Promise<Result>;

export interface FullStore extends Reader {
  /** Where the ledger is, for messages. It never holds a password. */
  readonly location: string;
  readConfig(): Promise<EncoderConfig>;
  /** Runs the work as if no other writer existed, and returns once its changes are durable. */
  change<Result>(work: Work<Result>): Promise<Result>;
  /** The same for work that only adds entries, which a store may let run side by side. */
  extend<Result>(work: Work<Result>): Promise<Result>;
}
