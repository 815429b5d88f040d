// The entry point `namecodec`.
export { createEncoder, registry } from './defaults.js';
export { createLedger, type Ledger, type LedgerStore } from './ledger/ledger.js';
export { type CodecReport, type DomainReport, type Recommendation, recommend } from './recommend.js';
export * from './shared-exports.js';
