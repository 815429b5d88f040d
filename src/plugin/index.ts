// All that a codec needs. The built-in codecs import nothing else of the core.
export { fromBytes, toBytes } from '../base/bytes.js';
export { NameError, type NameErrorCode, type NameErrorDetails } from '../base/errors.js';
export { fromUnits } from '../base/text.js';
export { toLower, toUpper } from '../unicode/casing.js';
export {
  type Codec,
  type CodecContext,
  type CodecOptions,
  defineCodec,
  type Speller,
  type Spelling,
} from './codec.js';
