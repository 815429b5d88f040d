/** Why a call failed. The manual's page on the API explains each. */
export type NameErrorCode =
  | 'TOO_LONG'
  | 'INPUT_TOO_LONG'
  | 'BAD_INPUT'
  | 'MALFORMED'
  | 'NOT_CANONICAL'
  | 'ONE_WAY'
  | 'NEWER_VERSION'
  | 'BAD_OPTIONS'
  | 'CODEC_FAULT'
  | 'NEEDS_LEDGER'
  | 'NOT_IN_LEDGER'
  | 'LEDGER_MISMATCH'
  | 'LEDGER_DAMAGED'
  | 'LEDGER_FULL'
  | 'NO_LEDGER'
  | 'LEDGER_EXISTS'
  | 'NEEDS_UPGRADE'
  | 'NAME_TAKEN'
  | 'ALREADY_NAMED'
  | 'BAD_NAME'
  | 'OUTCOME_UNKNOWN'
  | 'IO_ERROR';

/** The fields that a `NameError` may have besides its code. */
export interface NameErrorDetails {
  /** The length that the name or input has, at the least. */
  readonly needed?: number;
  /** The length that it may have. */
  readonly limit?: number;
  /** The option at fault. */
  readonly option?: string;
  /** The file or folder at fault. */
  readonly file?: string;
  /** Each item of a list that was refused. */
  readonly failures?: NameError['failures'];
  /** The error that led to this one. */
  readonly cause?: unknown;
}

/** Every failure of this package. Programs go by `code` and the fields; the message is for people. */
export class NameError extends Error {
  /** Always `NameError`. */
  override readonly name = 'NameError';
  /** Why the call failed. It is the same in every release. */
  declare readonly code: NameErrorCode;
  /** The length that the name or input has, at the least; or about how many bytes a full disk must have free. */
  declare readonly needed?: number;
  /** The length that it may have, in the same unit. */
  declare readonly limit?: number;
  /** The option at fault. */
  declare readonly option?: string;
  /** The file or folder at fault. */
  declare readonly file?: string;
  /** Each item of a list that was refused: its place, from 0, and its own error. Or each fault of a damaged ledger. */
  declare readonly failures?: readonly { readonly index: number; readonly error: NameError }[];

  constructor(code: NameErrorCode, message: string, details: NameErrorDetails = {}) {
    super(message, details);
    Object.assign(this, { code }, details);
  }

  /** A plug-in may bring its own copy of this package, whose errors count too. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === 'NameError' && 'code' in value;
  }
}

export const badOption = (option: string, message: string): NameError =>
  new NameError('BAD_OPTIONS', message, { option });

/** Gives `undefined` where `action` fails over its string or name. A faulty codec still throws. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof NameError && error.code !== 'CODEC_FAULT') return undefined;
    throw error;
  }
}

/** The result for one item of a batch. One bad item must not fail the others. */
export type Outcome<Value> = Value | NameError;

/** Gives the error where `action` throws a `NameError`. */
export function outcomeOf<Value>(action: () => Value): Outcome<Value> {
  try {
    return action();
  } catch (error) {
    if (error instanceof NameError) return error;
    throw error;
  }
}
