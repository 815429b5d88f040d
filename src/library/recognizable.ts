// Whether a person would find their own string in its name.

// A guard such as `xx-`, or a mark such as `z8`, may stand before the first word.
const LONGEST_LEAD = 4;
// As a literal, this would be worked out at every start of the library.
const WORD = String.raw`[\p{L}\p{N}\p{M}]+`;
const LONGEST_START = 8;

/**
 * Whether a name shows all words of an address's local part, in order and in either case; or, of another string,
 * the first word, up to eight characters of it.
 */
export function isRecognizable(string: string, name: string, prefix: string): boolean {
  const isAddress = /^[^\s@]+@[^\s@]+$/.test(string);
  const words =
    (isAddress ? string.slice(0, string.indexOf('@')) : string).toLowerCase().match(new RegExp(WORD, 'gu')) ??
    [];
  const wanted = isAddress ? words : words.slice(0, 1).map((word) => word.slice(0, LONGEST_START));
  const body = name.slice(prefix.length).toLowerCase();
  let end = 0;
  for (const word of wanted) {
    const index = body.indexOf(word, end);
    if (index < 0 || (end === 0 && index > LONGEST_LEAD)) return false;
    end = index + word.length;
  }
  return end > 0;
}
