// "Hashed names": they cannot be read, but they can be recognised, and checked against a string.
import { createHash } from 'node:crypto';
import { strip } from './domains.js';
import { guardParts } from './guard.js';
import { MASK_LETTERS } from './mask.js';
import { normalize, prepare, withoutAffixes } from './normalize.js';
import { dialectOf, readReadable } from './readable.js';
import { type Options, type Terms, termsOf } from './terms.js';
import { normalizeCase } from './unicode.js';

const sha256 = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest();

/** `Buffer.from` alone would replace a lone surrogate. */
function bytesOf(character: string) {
  if (character.isWellFormed()) return Buffer.from(character);
  const unit = character.charCodeAt(0);
  return Buffer.from([0xed, 0x80 + ((unit >> 6) % 64), 0x80 + (unit % 64)]);
}

/** The string's 100 hashes, in the order in which they are tried. */
function* hashesOf(string: string, width: number) {
  let digest = Buffer.concat([...string].map(bytesOf));
  for (let count = 0; count < 100; count++) {
    digest = sha256(digest);
    const number = BigInt(`0x${digest.toString('hex')}`);
    const digits = ((number / 16n) % 36n ** BigInt(width - 1)).toString(36);
    yield MASK_LETTERS[Number(number % 16n)] + digits.padStart(width - 1, '0');
  }
}

function separatorOf({ codec }: Options, terms: Terms) {
  const { isHex, symbol } = dialectOf(terms);
  if (codec !== 'compact' && isHex) return `${symbol}30`;
  // The long code of `0`, U+0030, has the lead 43 and the digit 12.
  if (codec !== 'compact' && symbol === '_') return '_8jc';
  return terms.accepts('-') ? '-0' : 'q0';
}

/** `reached` collects the branches of the format that the names take. */
export function createHashChecker(options: Options, reached = new Set<string>()) {
  const terms = termsOf(options, reached);
  const separator = separatorOf(options, terms);
  const filler = terms.acceptsFirst('_') ? '_' : 'x';
  const { lead, joint } = guardParts(terms);
  const widthWith = (extension: string) => Math.min(25, terms.roomLeft(extension) - 1 - separator.length);

  /** Gives the parts of a name that has the form of a hashed one. */
  function parse(name: string) {
    const spelling = withoutAffixes(normalize(name, terms, true), options, terms);
    const extension = terms.extensionOf(spelling);
    const width = widthWith(extension);
    const before = terms.stemOf(spelling).slice(0, -width);
    const hash = terms.stemOf(spelling).slice(before.length);
    if (width < 16 || !new RegExp(`^[${MASK_LETTERS}][0-9a-z]{${width - 1}}$`).test(hash)) return undefined;
    if (before === lead + lead + joint) return { start: undefined, hash, extension };
    return before.endsWith(separator)
      ? { start: before.slice(0, -separator.length), hash, extension }
      : undefined;
  }

  function formOf(start: string | undefined, stem: string) {
    if (start === undefined) return 'guard';
    const shown = normalizeCase(readReadable(start, terms));
    const startsStem = (part: string) => normalizeCase(stem).startsWith(part);
    if (shown !== '' && startsStem(shown)) return 'start';
    if (shown === filler) return 'filler alone';
    return shown[0] === filler && startsStem(shown.slice(1)) ? 'filler and start' : undefined;
  }

  /** Gives the part of the name that is not the string's, if there is one. */
  function wrongPart(name: string, string: string) {
    const parts = parse(name);
    if (!parts) return 'form';
    const prepared = prepare(string, options);
    const domains = (options.domains ?? []).map((domain) => prepare(domain, options));
    const text = strip(prepared, domains, terms);

    const ownExtension = terms.extensionOf(text);
    const extension = parts.extension && ownExtension;
    if (parts.extension !== normalize(extension, terms, true)) return 'extension';
    const place = [...hashesOf(prepared, widthWith(extension))].indexOf(parts.hash);
    if (place === -1) return 'hash';
    const form = formOf(parts.start, text.slice(0, text.length - extension.length));
    if (!form) return 'start';

    terms.reach(form);
    terms.reach(`separator ${separator}`);
    terms.reach(place === 0 ? 'first hash' : 'later hash');
    terms.reach(parts.hash.length === 25 ? 'full width' : 'less width');
    if (extension) terms.reach('extension kept');
    else if (ownExtension)
      terms.reach(widthWith(ownExtension) < 16 ? 'extension too long' : 'extension refused');
    return undefined;
  }

  return { isHashed: (name: string) => parse(name) !== undefined, wrongPart };
}
