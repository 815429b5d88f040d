// The entry point `namecodec`.

export type { Encoder } from './encoder/encoder.js';
export type { CaseOption, EncoderConfig, EncoderOptions } from './encoder/options.js';
export { createLedger } from './ledger/format-1/ledger.js';
export type { LedgerStore } from './ledger/format-1/store.js';
export type { Ledger } from './ledger/site-ledger.js';
export { createEncoder, registry } from './library/create-encoder.js';
export { presets } from './library/presets.js';
export { type CodecReport, type DomainReport, type Recommendation, recommend } from './library/recommend.js';
export { createNameSet, type NameSet, type NameSetOptions } from './plain/name-set.js';
export * from './plugin/index.js';
export { createRegistry, type Registry } from './plugin/registry.js';
export { targets } from './targets/builtin.js';
export { check, collisionKey, isValid } from './targets/check.js';
export { checkPath, type PathOptions } from './targets/check-path.js';
export type { Problem } from './targets/problems.js';
export {
  type Difference,
  defineTarget,
  type LengthUnit,
  type Limit,
  type Pattern,
  type ProblemCode,
  type Severity,
  type Target,
  type TargetOption,
} from './targets/target.js';
