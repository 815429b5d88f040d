// Takes addresses out of what mail programs, directories and web pages put around them.
//
// The parser is made for mail headers, where any address is better than none: it reads `john smith@example.com` as
// `smith@example.com`. Here that would hand John the account of somebody else. So pasted text is first rewritten as a
// header, then parsed, and the result counts only if each address stood apart in the text and none went missing.
import { addressParser, type Mailbox } from 'postal-mime';
import { looksLikeAddress } from './plain.js';

// Listed one by one, because a Unicode property would make names depend on the version of Node.
const INVISIBLE =
  /[\u00ad\u061c\u115f\u1160\u180e\u200b\u200e\u200f\u202a-\u202e\u2060-\u206f\u3164\ufeff\uffa0]|\u034f/g;
// Joiners and variation selectors are part of the spelling in Persian, Indic scripts and emoji, so those keep them.
const IDLE_JOINERS = /(?<=^|[\0-\u058f])(?:\u200c|\u200d|[\ufe00-\ufe0f])+/g;
const TRAILING_PUNCTUATION = ' .,;:!?…。';
const QUOTED = /^(?:"([^"]*)"|'(.*)'|‘(.*)’|`(.*)`)$/;
const DELIMITERS = /[ <>()[\],;:"]/;

type Rewrite = readonly [pattern: RegExp, replacement: string];

const PUNCTUATION: readonly Rewrite[] = [
  [INVISIBLE, ''],
  [IDLE_JOINERS, ''],
  [/[“”„«»]/g, '"'],
  [/\r\n?/g, '\n'],
  [/\n(?! *<)|；/g, ';'],
  [/[，、]/g, ','],
  [/\s+/g, ' '],
  [/(?:<|＜|&lt;) ?/g, '<'],
  [/ ?(?:>|＞|&gt;)/g, '>'],
];

const LABELS: readonly Rewrite[] = [
  // A bullet or a number, as in a list in a document.
  [/^(?:[-*•–]|\d+[.)]) /, ''],
  [/^(?:to|cc|bcc|from|reply-to|(?:e-?)?mail|proxyAddresses) ?:/i, ''],
  // A group: `Team: ann@example.com, bob@example.com;`.
  [/^[^@:<"]+: (?=.*;$)/, ''],
  // Outlook writes a link as `ann@example.com<mailto:ann@example.com>`.
  [/(?<![^ <>,;"])([^ <>,;"]+) ?<mailto:\1>/gi, '$1'],
  // A link in Markdown.
  [/\[[^[\]]*\]\((mailto:[^ ()]+)\)/gi, '<$1>'],
  [/(?<![^ <([,;"'])smtp: ?/gi, ''],
];

const MAILTO = /(?<![^ <([,;"'])mailto: ?([^ <>()[\],;"?]+)(?:\?(?:[^ <>()[\],;"]|,(?! ))*)?/gi;

const BOUNDARIES: readonly Rewrite[] = [
  // `Ann (ann@example.com)` and `Ann [ann@example.com]`, unless Ann has an address already.
  [/[([]([^ ()[\]@]+@[^ ()[\]@]+)[)\]](?= ?(?:[,;]|$))(?<=(?:^|[,;])[^@,;]*@[^@]*)/g, '<$1>'],
  // Addresses with only a space or a word between them.
  [/(@[^ <>,;@]+) (?:(?:[/|&]|and|or) )?(?=[^ <>(,;@]+@)/g, '$1;'],
  [/> (?:(?:[/|&]|and|or) )?(?=[^(,;@][^@>]*@)/g, '>;'],
];

const rewrite = (text: string, rewrites: readonly Rewrite[]): string =>
  rewrites.reduce((result, [pattern, replacement]) => result.replace(pattern, replacement), text).trim();

function withoutTrailingPunctuation(text: string): string {
  let end = text.length;
  while (end > 0 && TRAILING_PUNCTUATION.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

/** Drops the quotes around the text, and the punctuation after it, inside the quotes or out. */
const bare = (text: string): string =>
  withoutTrailingPunctuation(withoutTrailingPunctuation(text).trim().replace(QUOTED, '$1$2$3$4')).trim();

function decodeLink(link: string, address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return link;
  }
}

function asHeader(text: string): string {
  const unlabelled = rewrite(rewrite(text, PUNCTUATION), LABELS).replace(MAILTO, decodeLink);
  const trimmed = withoutTrailingPunctuation(unlabelled);
  // Single quotes at both ends may belong to two different addresses.
  return rewrite(trimmed.startsWith('"') ? bare(trimmed) : trimmed, BOUNDARIES);
}

const captures = (text: string, pattern: RegExp): Set<string | undefined> =>
  new Set(Array.from(text.matchAll(pattern), ([, captured]) => captured?.trim()));

/** Whether each address stands in angle brackets, or else alone between separators with at most a comment. */
function standApart(mailboxes: readonly Mailbox[], header: string): boolean {
  const bracketed = captures(header, /<([^<>]*)>/g);
  const comments = captures(header, /\(([^()]*)\)/g);
  const withoutComments = header.replace(/\([^()]*\)(?= ?(?:[,;]|$))/g, '');
  const alone = new Set(withoutComments.split(/[,;]/).map(bare));
  return mailboxes.every(
    ({ name, address }) =>
      bracketed.has(address) || (alone.has(bare(address)) && (name === '' || comments.has(name))),
  );
}

/** Whether nobody went missing: no address outside a quoted name or a comment, and no name without an address. */
function coverAll(addresses: readonly string[], header: string): boolean {
  const found = new Set(addresses.map((address) => address.toLowerCase()));
  const visible = header.replace(/"[^"]*"|\([^()]*\)/g, ' ');
  const written = visible.split(DELIMITERS).map(bare).filter(looksLikeAddress);
  // A comma may be part of a name, as in `Lee, Ann`, but a semicolon ends a person.
  const hasNameAlone = visible.split(';').some((part) => /\p{L}/u.test(part) && !part.includes('@'));
  return !hasNameAlone && written.every((address) => found.has(address.toLowerCase()));
}

/** The addresses in a pasted text, or `undefined` if it holds none, or leaves any doubt about them. */
export function unwrap(text: string): string[] | undefined {
  const header = asHeader(text);
  if (looksLikeAddress(header) && !/[()[\]]/.test(header)) return [bare(header)];
  const mailboxes = addressParser(header, { flatten: true }) as Mailbox[];
  const addresses = mailboxes.map(({ address }) => bare(address));
  if (addresses.length === 0 || !addresses.every(looksLikeAddress)) return undefined;
  return standApart(mailboxes, header) && coverAll(addresses, header) ? addresses : undefined;
}
