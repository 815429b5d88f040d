import { deepFreeze } from '../base/validate.js';
import type { EncoderOptions } from '../encoder/options.js';

/**
 * Options for the three common jobs, to spread into your own. They never change.
 *
 * @example
 * createEncoder({ ...presets.username, domains: ['example.com'] }).encode('Ann.Lee@example.com'); // 'ann-lee'
 */
export const presets: {
  /** Accounts from addresses or ids: lower-case Unix usernames that start readably, and decode. */
  readonly username: EncoderOptions;
  /** Files that people see: as typed where all systems allow that, and never too long. */
  readonly title: EncoderOptions;
  /** Files that programs look up: every string has its own, and none is too long. */
  readonly key: EncoderOptions;
} = deepFreeze({
  username: { target: 'unix-user', codec: 'hybrid', case: 'lower', unicode: 'compose' },
  title: { target: 'portable', codec: 'readable', case: 'keep', unicode: 'keep', overflow: 'hash' },
  key: { target: 'portable', codec: 'readable', overflow: 'hash' },
});
