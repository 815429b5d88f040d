// Writes a workbook's numbers and dates as text. A date is a count of days, which only its cell's format tells from a
// number (ECMA-376, part 1, 18.17.4). Dates are written in ISO order, to the second, and have no time zone.
import type { Attributes } from './archive.js';

export type NumberKind = 'number' | 'date' | 'time' | 'duration';

/** As many as Excel shows. It stores 0.1 as 0.10000000000000001. */
const SIGNIFICANT_DIGITS = 15;
const DAY = 86_400;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const ISO_DATE = /^(\d{4}-\d\d-\d\d)?T?(?:(\d+):(\d\d)(?::(\d\d(?:\.\d+)?))?)?(?:Z|[+-]\d\d:\d\d)?$/;

/** The formats that a workbook need not spell out (18.8.30), East Asian and Thai ones too. */
const BUILT_IN: readonly (readonly [first: number, last: number, NumberKind])[] = [
  [14, 17, 'date'],
  [18, 21, 'time'],
  [22, 22, 'date'],
  [27, 31, 'date'],
  [32, 35, 'time'],
  [36, 36, 'date'],
  [45, 45, 'time'],
  [46, 46, 'duration'],
  [47, 47, 'time'],
  [50, 58, 'date'],
  [71, 74, 'date'],
  [75, 76, 'time'],
  [77, 77, 'date'],
  [78, 78, 'time'],
  [79, 79, 'duration'],
  [80, 80, 'time'],
  [81, 81, 'date'],
];

function kindOfCode(code: string): NumberKind {
  const withoutLiterals = code.replace(/"[^"]*"|[\\_*]./g, '');
  if (/\[(?:h+|m+|s+)\]/i.test(withoutLiterals)) return 'duration';
  // Brackets hold colours, conditions and locales.
  const letters = withoutLiterals.replace(/\[[^[\]]*\]/g, '');
  // Digits follow the point only in a fraction of a second.
  if (/[0#?]/.test(letters.replace(/s\.0+/gi, 's'))) return 'number';
  if (/[dy]/i.test(letters)) return 'date';
  return /[hs]/i.test(letters) ? 'time' : /m/i.test(letters) ? 'date' : 'number';
}

/** What a number means under each style, by the style's index. */
export function kindsOfStyles(styles: readonly Attributes[], formats: readonly Attributes[]): NumberKind[] {
  const own = new Map(
    formats.map(({ numFmtId, formatCode = '' }) => [Number(numFmtId), kindOfCode(formatCode)]),
  );
  return styles.map(({ numFmtId }) => {
    const id = Number(numFmtId);
    return own.get(id) ?? BUILT_IN.find(([first, last]) => id >= first && id <= last)?.[2] ?? 'number';
  });
}

function formatClock(seconds: number): string {
  const whole = Math.abs(seconds);
  const parts = [whole / 3600, (whole / 60) % 60, whole % 60];
  return (seconds < 0 ? '-' : '') + parts.map((part) => `${Math.floor(part)}`.padStart(2, '0')).join(':');
}

/** `undefined` outside the years that have four digits. */
function formatMoment(start: string, seconds: number): string | undefined {
  const moment: string | null = new Date(Date.parse(`${start}T00:00Z`) + 1000 * seconds).toJSON();
  if (!/^\d/.test(moment ?? '')) return undefined;
  return moment.slice(0, 19).replace('T00:00:00', '').replace('T', ' ');
}

function formatSerial(days: number, kind: NumberKind, is1904: boolean): string | undefined {
  const seconds = Math.round(days * DAY);
  if (!Number.isSafeInteger(seconds)) return undefined;
  if (kind === 'duration' || (kind === 'time' && seconds < DAY)) return formatClock(seconds);
  if (is1904) return formatMoment('1904-01-01', seconds);
  // Day 0 is no date, and holds the times of day. XlsxWriter stores the first day of 1900 as its start.
  if (seconds === 0) return '1900-01-01';
  if (seconds > 0 && seconds < DAY) return formatClock(seconds);
  // Excel counts a 29 February 1900, which never was.
  return formatMoment(days > 0 && days < 60 ? '1899-12-31' : '1899-12-30', seconds);
}

export function formatNumber(stored: string, kind: NumberKind, is1904: boolean): string {
  if (!DECIMAL.test(stored)) return stored;
  const date = kind === 'number' ? undefined : formatSerial(Number(stored), kind, is1904);
  if (date !== undefined) return date;
  return /^-?\d+$/.test(stored) ? stored : String(Number(Number(stored).toPrecision(SIGNIFICANT_DIGITS)));
}

/** For a date that is stored as text, as in Strict files. Its clock is read as it stands, whatever zone follows. */
export function formatIsoDate(stored: string, kind: NumberKind): string {
  const [, day, hours, minutes = 0, rest = 0] = ISO_DATE.exec(stored) ?? [];
  if (day === undefined && hours === undefined) return stored;
  const seconds = Math.round(3600 * Number(hours ?? 0) + 60 * Number(minutes) + Number(rest));
  if (day === undefined || (kind === 'time' && day.startsWith('1899-12-3'))) return formatClock(seconds);
  return formatMoment(day, seconds) ?? stored;
}
