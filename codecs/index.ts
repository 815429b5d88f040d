// All that the library may import of the codecs.

export { auto, ledgerHeadOf } from './auto.js';
export { base32 } from './base32.js';
export { compact } from './compact/index.js';
export { hybrid } from './hybrid/index.js';
export { lz } from './lz.js';
export { percent } from './percent.js';
export { radix } from './radix.js';
export { createReadable, lookalike, readable } from './readable/index.js';
