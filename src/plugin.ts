// All that a codec needs. The built-in codecs import nothing else of the core.
export { fromBytes, toBytes } from './bytes.js';
export {
  type Codec,
  type CodecContext,
  type CodecOptions,
  defineCodec,
  type Speller,
  type Spelling,
} from './codec.js';
export { NameError, type NameErrorCode, type NameErrorDetails } from './errors.js';
export { fromUnits } from './text.js';
export { toLower, toUpper } from './unicode/casing.js';
