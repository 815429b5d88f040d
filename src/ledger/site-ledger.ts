// The public face of ledgers.
import type { NameError } from '../base/errors.js';
import type { EncoderConfig, EncoderOptions } from '../encoder/options.js';

/** The options of a full ledger. */
export interface LedgerOptions extends EncoderOptions {
  /** New strings get the name that a careful person would have typed, with a number if that is taken. */
  readonly plain?: boolean;
}

/** Plain JSON from which `initLedger` makes a ledger with the same options. */
export interface LedgerConfig extends EncoderConfig {
  /** Set if new strings get plain names. */
  readonly plain?: boolean;
}

/** What a new string's name is made of. */
export interface EncodeOptions {
  /**
   * A new string gets the plain name of this text, unless it has no letter that the target can hold. It is not
   * recorded, and a known string ignores it.
   */
  readonly like?: string;
}

/** A string, and what its name should be like. */
export interface Wish extends EncodeOptions {
  /** The string to name. */
  readonly text: string;
}

/** An encoder that names every string, because it remembers. */
export interface Ledger {
  /**
   * The string's name. A new name is stored durably before it is given, and is never given to another string.
   *
   * @throws `LEDGER_FULL` if the names have so little room that none is free.
   * @example
   * await ledger.encode('john.smith@example.com'); // 'john-smith'
   */
  encode(text: string): Promise<string>;
  /**
   * The string of a name. A full ledger knows every name that it gave. One of format 1 decodes most names as an
   * encoder does, whether or not anybody has them.
   *
   * @throws `NOT_IN_LEDGER` for a name that should be recorded, and is not.
   */
  decode(name: string): Promise<string>;
  /** The ledger's options, as they were when it last read them. */
  readonly config: EncoderConfig;
}

/** A name and its string. */
export interface LedgerEntry {
  /** The name, as it was given. */
  readonly name: string;
  /** The string whose name it is. */
  readonly text: string;
}

/** What `verify` has found. */
export interface Verification {
  /** How many names were read. */
  readonly entries: number;
  /** A `LEDGER_DAMAGED` error for each fault. */
  readonly problems: readonly NameError[];
}

/** How strict a pin is. */
export interface PinOptions {
  /** Also accepts a system account, or a name that the target forbids. */
  readonly force?: boolean;
  /** Also accepts a retired name, whose files and mail the string then inherits. */
  readonly reuse?: boolean;
}

/** A ledger that can be listed and checked. */
export interface FolderLedger extends Ledger {
  /** Every stored name with its string, in no useful order. Damage is thrown after the last, each fault in `failures`. */
  entries(): AsyncGenerator<LedgerEntry>;
  /** Reads every entry, and checks that its string still leads to its name. */
  verify(): Promise<Verification>;
}

/**
 * A ledger in a folder or in PostgreSQL. Its methods need no `this`, and it needs no closing.
 * On format 1, `like`, `find` and all that follows it throw `NEEDS_UPGRADE`.
 * A change that throws `OUTCOME_UNKNOWN` may have been made: look before you repeat it.
 */
export interface SiteLedger extends FolderLedger {
  /** 2 for a full ledger, which records every name. 1 for one that stores only what `auto` cannot fit. */
  readonly format: 1 | 2;
  /** The ledger's options, as they were when it last read them. */
  readonly config: LedgerConfig;
  /**
   * The string's name. A new name is stored durably before it is given, and is never given to another string.
   *
   * @throws `LEDGER_FULL` if the names have so little room that none is free.
   * @example
   * await ledger.encode('mira.holt@example.com', { like: 'mholt' }); // 'mholt'
   * await ledger.encode('max.holt@example.com', { like: 'mholt' }); // 'mholt2'
   */
  encode(text: string, options?: EncodeOptions): Promise<string>;
  /** This form lets `texts.map(ledger.encode)` compile, which passes an index too. */
  encode(text: string): Promise<string>;
  /**
   * Gives the names that `encode` would give one after another, but far faster. A string that fails has its error
   * in its place. A failure of the ledger itself throws, unless it only keeps new names from being stored and some
   * string has a name all the same.
   *
   * @example
   * await ledger.encodeAll(['john.smith@example.com', 'john.smithers@example.com']); // ['johnsmit', 'johnsmi2']
   */
  encodeAll(texts: readonly (string | Wish)[]): Promise<(string | NameError)[]>;
  /** Is to `decode` what `encodeAll` is to `encode`. */
  decodeAll(names: readonly string[]): Promise<(string | NameError)[]>;
  /** The name that a string has, or `undefined`. It claims none. */
  find(text: string): Promise<string | undefined>;
  /**
   * Gives a string a name of your choice, such as an account that exists. Pinning the same pair again does nothing.
   *
   * @throws `NAME_TAKEN`, `ALREADY_NAMED`, or `BAD_NAME` for a name that the target forbids.
   * @example
   * await ledger.pin('john.smith@example.com', 'jsmith');
   */
  pin(text: string, name: string, options?: PinOptions): Promise<void>;
  /** Pins all or nothing. The error's `failures` lists every pin that was refused. */
  pinAll(pins: readonly LedgerEntry[], options?: PinOptions): Promise<void>;
  /**
   * Gives a string another name, which is judged as by `pin`. Gives its old name, which is retired in the same step.
   *
   * @throws `NOT_IN_LEDGER` if the string has no name, `NAME_TAKEN` or `BAD_NAME`.
   * @example
   * await ledger.rename('ann.berg@example.com', 'aberg'); // 'alee'
   */
  rename(text: string, name: string, options?: PinOptions): Promise<string>;
  /**
   * Hands a name on to another string, as when an address changes, and gives that name.
   *
   * @throws `NOT_IN_LEDGER` if the old string has no name, and `ALREADY_NAMED` if the new one has.
   */
  move(oldText: string, newText: string): Promise<string>;
  /**
   * Erases a string, and gives the name that it had. That name is retired: only `reuse` gives it again.
   *
   * @throws `NOT_IN_LEDGER` if it has no name.
   */
  forget(text: string): Promise<string>;
  /**
   * Replaces all options, for the names to come. No recorded name changes.
   *
   * @throws `BAD_OPTIONS` if a recorded string could no longer be found, or two recorded names would become one.
   * @example
   * await ledger.configure({ ...ledger.config, domains: ['example.com', 'example.org'] });
   */
  configure(options: LedgerOptions): Promise<void>;
  /** The whole ledger as it was at one moment, as lines of JSON without line ends, for `importLedger`. */
  export(): AsyncGenerator<string>;
}
