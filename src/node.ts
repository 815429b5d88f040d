// The entry point `namecodec/node`: all that touches a disk or a database.
export type {
  EncodeOptions,
  FolderLedger,
  LedgerConfig,
  LedgerEntry,
  LedgerOptions,
  SiteLedger,
  Wish,
} from './ledger/site-ledger.js';
export { type Detection, detectTarget } from './node/detect.js';
export { importLedger, initLedger, openLedger, upgradeLedger } from './node/open-ledger.js';
export type { LedgerPlace } from './node/place.js';
