// Tests of what an address is. None limits what can be encoded: any string can.

const ROUGH_ADDRESS = /^(?!')[^\s@,;:<>"]+@[^\s@,;:<>"]+$/;

const ATOM = /^[\p{L}\p{M}\p{N}\p{Join_Control}!#$%&'*+/=?^_`{|}~-]+$/u;
const LABEL = /^(?!-)[\p{L}\p{M}\p{N}\p{Join_Control}-]+(?<!-)$/u;
// A spreadsheet's prefix for text, and the wide letters of an East Asian keyboard, pass the rules but are slips.
const SLIP = /^'|[\uff00-\uffef]/;

// A subset of the plain addresses that one pass can tell, and that nearly all real ones belong to.
const SIMPLE_ADDRESS = /^[\w+-]+(?:\.[\w+-]+)*@[a-z\d]+(?:-[a-z\d]+)*\.[a-z\d]+(?:[.-][a-z\d]+)*$/i;

/** Whether the text is a plain address in ASCII, whose domain is not Punycode. */
export const isSimpleAddress = (text: string): boolean => SIMPLE_ADDRESS.test(text);

// The commonest wrapping, with a name in which nothing has a meaning of its own: `Ann Lee`, `Lee, Ann` or either quoted.
const WORDS = "[\\p{L}\\p{M}\\d .'’-]*";
const NAME_AND_ADDRESS = new RegExp(`^("?)\\p{L}${WORDS}(?:, \\p{LC}${WORDS})?\\1 <([^<>]+)>$`, 'u');

/** The simple address of `Ann Lee <…>`. It is what `unwrap` finds there, far sooner. */
export function findSimpleAddress(text: string): string | undefined {
  const address = NAME_AND_ADDRESS.exec(text)?.[2] ?? '';
  return isSimpleAddress(address) ? address : undefined;
}

/** The lenient test, which guides the guesses about a table. */
export const looksLikeAddress = (cell = ''): boolean => ROUGH_ADDRESS.test(cell.trim());

/**
 * The strict test, behind notices and `--strict`: words joined by dots, an `@`, and a domain name, in any script.
 * A domain that the site has listed counts as it is, even without a dot.
 */
export function isPlainAddress(text: string, listedDomains?: ReadonlySet<string>): boolean {
  const at = text.lastIndexOf('@');
  if (at < 0 || SLIP.test(text)) return false;
  const domain = text.slice(at + 1);
  const labels = domain.split('.');
  const atoms = text.slice(0, at).split('.');
  const isDomainName = labels.length > 1 && labels.every((label) => LABEL.test(label));
  return (isDomainName || listedDomains?.has(domain) === true) && atoms.every((atom) => ATOM.test(atom));
}
