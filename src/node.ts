// The entry point `namecodec/node`: all that touches a disk.
export type { LedgerEntry } from './ledger/ledger.js';
export { type Detection, detectTarget } from './node/detect.js';
export { type FolderLedger, openLedger } from './node/open-ledger.js';
