import { expect } from 'vitest';
import { NameError } from '../../src/index.js';

/** The `NameError` that an action throws. */
export function failure(action) {
  try {
    action();
  } catch (error) {
    expect(error).toBeInstanceOf(NameError);
    return error;
  }
  throw new Error('Nothing was thrown.');
}
