// The entry point `namecodec/testing`. It needs fast-check, and works under any test runner.
export { checkLaws, type LawOptions, type LawReport } from './testing/check-laws.js';
