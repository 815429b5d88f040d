// A code for every code point, in letters and digits alone: a lead of `6`-`9` and `g`-`z`, then up to three
// digits of base 36. Few names hold such a lead by chance, and hex numbers never do.

const LISTED = '\x01\x02\x03\x04\x05\x06\x07\x08\x09 !"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~';
const FIRST_DIGIT = 6;
const FIRST_LETTER = 16;
const LETTERS = 20;

// After the listed characters, each tier has some leads and counts code points from 0.
const TIERS = [
  { firstLead: LISTED.length, leads: 12, digits: 1, span: 36 },
  { firstLead: LISTED.length + 12, leads: 2, digits: 2, span: 36 * 36 },
  { firstLead: LISTED.length + 14, leads: 24, digits: 3, span: 36 * 36 * 36 },
] as const;

const writeLead = (lead: number): string =>
  `${FIRST_DIGIT + Math.floor(lead / LETTERS)}${(FIRST_LETTER + (lead % LETTERS)).toString(36)}`;

/** Takes two ASCII units, the second in either case. */
export const isLead = (digit: number, letter: number): boolean =>
  digit >= 0x36 && digit <= 0x39 && (letter | 0x20) >= 0x67 && (letter | 0x20) <= 0x7a;

export function writeLongCode(char: string): string {
  if (LISTED.includes(char)) return writeLead(LISTED.indexOf(char));
  const point = char.codePointAt(0) ?? 0;
  const { firstLead, digits, span } = TIERS.find((tier) => point < tier.leads * tier.span) ?? TIERS[2];
  return writeLead(firstLead + Math.floor(point / span)) + (point % span).toString(36).padStart(digits, '0');
}

/** Reads the code whose lead is at `start`. */
export function readLongCode(body: string, start: number): { char: string; end: number } | undefined {
  const valueAt = (index: number): number => Number.parseInt(body.charAt(index), 36);
  const lead = (valueAt(start) - FIRST_DIGIT) * LETTERS + valueAt(start + 1) - FIRST_LETTER;
  const tier = TIERS.findLast(({ firstLead }) => lead >= firstLead);
  if (!tier) return { char: LISTED.charAt(lead), end: start + 2 };
  const end = start + 2 + tier.digits;
  let point = lead - tier.firstLead;
  for (let index = start + 2; index < end; index++) point = point * 36 + valueAt(index);
  return point <= 0x10ffff ? { char: String.fromCodePoint(point), end } : undefined;
}
